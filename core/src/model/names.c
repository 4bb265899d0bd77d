#include "mstc.h"

#define NAME_AT(names, index) ((size_t)(index) < sizeof(names) / sizeof *(names) ? (names)[index] : NULL)

const char *mstc_status_describe(mstc_status status)
{
    static const char *const descriptions[] = {
        [MSTC_OK] = "no error",
        [MSTC_NO_MEMORY] = "there is not enough memory",
        [MSTC_BAD_ARGUMENT] = "an argument is missing or out of range",
        [MSTC_CANCELLED] = "the work was cancelled",
        [MSTC_TOO_LARGE] = "the grid, the fleet or the plan is too large",
        [MSTC_BAD_DEPOT] = "a robot cannot stand at its depot, or cannot leave it",
        [MSTC_NO_WORK] = "no robot can reach any ground to work",
        [MSTC_INVALID_PLAN] = "the finished plan failed its check, which is a fault in libmstc",
        [MSTC_NEEDS_AUTO] = "only the method auto can honour an endurance or unequal speeds",
        [MSTC_BAD_SHAPE] = "GEOS failed on the polygons",
    };
    const char *description = NAME_AT(descriptions, status);
    return description ? description : "unknown status";
}

const char *mstc_state_name(mstc_state state)
{
    static const char *const names[] = {
        [MSTC_NO_DATA] = "no_data",       [MSTC_WORKED] = "worked",
        [MSTC_DRIVE_ONLY] = "drive_only", [MSTC_UNREACHABLE] = "unreachable",
        [MSTC_TOO_STEEP] = "too_steep",   [MSTC_BLOCKED_COVER] = "blocked_cover",
        [MSTC_OBSTACLE] = "obstacle",
    };
    return NAME_AT(names, state);
}

const char *mstc_method_name(mstc_method method)
{
    static const char *const names[] = {
        [MSTC_METHOD_AUTO] = "auto",         [MSTC_METHOD_NAIVE] = "naive",
        [MSTC_METHOD_BALANCED] = "balanced", [MSTC_METHOD_MSTC_NB] = "mstc-nb",
        [MSTC_METHOD_MSTC_BO] = "mstc-bo",   [MSTC_METHOD_MFC] = "mfc",
    };
    return NAME_AT(names, method);
}

const char *mstc_tree_name(mstc_tree tree)
{
    static const char *const names[] = {[MSTC_TREE_MST] = "mst", [MSTC_TREE_SPIRAL] = "spiral"};
    return NAME_AT(names, tree);
}

const char *mstc_leg_kind_name(mstc_leg_kind kind)
{
    static const char *const names[] = {[MSTC_LEG_TRANSIT] = "transit", [MSTC_LEG_WORK] = "work"};
    return NAME_AT(names, kind);
}

const char *mstc_headland_order_name(mstc_headland_order order)
{
    static const char *const names[] = {
        [MSTC_HEADLANDS_ANY] = "any", [MSTC_HEADLANDS_FIRST] = "first", [MSTC_HEADLANDS_LAST] = "last"};
    return NAME_AT(names, order);
}
