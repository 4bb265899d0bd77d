#include "base/messages.h"

#include <cpl_string.h>

static void add_warning(mg_messages *messages, const char *text)
{
    if (CSLFindStringCaseSensitive(*messages->warnings, text) >= 0) return;
    char **longer = CSLAddStringMayFail(*messages->warnings, text);
    if (longer) *messages->warnings = longer;
}

static void CPL_STDCALL hold(CPLErr level, CPLErrorNum number, const char *text)
{
    mg_messages *messages = CPLGetErrorHandlerUserData();
    if (level == CE_Warning) {
        add_warning(messages, text);
    } else if (level == CE_Failure) {
        VSIFree(messages->failure);
        messages->failure = VSIStrdup(text);
        messages->failure_number = number;
    } else {
        /* GDAL aborts after a fatal error, so there is no later time to tell it. */
        CPLDefaultErrorHandler(level, number, text);
    }
}

void mg_messages_hold(mg_messages *messages, char ***warnings)
{
    *messages = (mg_messages){.warnings = warnings, .told = CSLCount(*warnings)};
    CPLPushErrorHandlerEx(hold, messages);
    CPLSetCurrentErrorHandlerCatchDebug(FALSE);
}

void mg_messages_release(mg_messages *messages, bool succeeded)
{
    CPLPopErrorHandler();
    if (succeeded && messages->failure) add_warning(messages, messages->failure);
    const int count = CSLCount(*messages->warnings);
    for (int i = messages->told; i < count; i++)
        CPLError(CE_Warning, CPLE_AppDefined, "%s", (*messages->warnings)[i]);
    if (!succeeded && messages->failure)
        CPLError(CE_Failure, messages->failure_number, "%s", messages->failure);
    else if (!succeeded)
        CPLError(CE_Failure, CPLE_AppDefined, "the run failed with no message: --debug on may show why.");
    VSIFree(messages->failure);
}
