#include "preview/backdrop.h"

#include "layers/palette.h"

enum { HATCH_PERIOD_PX = 7, HATCH_PX = 2, SAMPLES = 4 };

/* Blocked ground is dull, so that it is never taken for a robot's. Hatching tells its kinds apart without
 * the help of hue. */
static const struct {
    mg_ink ink;
    int hatch; /* 1 rises to the right, -1 falls, and 0 is plain */
} tints[] = {
    [MSTC_NO_DATA] = {{255, 255, 255}, 0},    [MSTC_WORKED] = {{196, 224, 160}, 0},
    [MSTC_DRIVE_ONLY] = {{250, 244, 224}, 0}, [MSTC_UNREACHABLE] = {{218, 214, 222}, -1},
    [MSTC_TOO_STEEP] = {{168, 148, 134}, 1},  [MSTC_BLOCKED_COVER] = {{106, 126, 122}, 0},
    [MSTC_OBSTACLE] = {{48, 48, 54}, 0},
};

static const double HATCH_DEPTH = 0.16, OUTLINE_DEPTH = 0.35, OUTLINE_PX = 1.2;
static const double PALLOR_UNDER_ROUTES = 0.72, PALLOR_ALONE = 0.4;

static mstc_state cell_state_at(const mg_backdrop *backdrop, mg_spot spot, size_t *robot)
{
    size_t column = 0, row = 0;
    if (!mg_view_cell(backdrop->view, spot, &column, &row)) return MSTC_NO_DATA;
    if (backdrop->owners) *robot = mg_owners_at(backdrop->owners, column, row);
    return (mstc_state)backdrop->states[row * backdrop->view->grid->columns + column];
}

/* In a swath plan the cells only tell why ground is blocked. Where they do not, a shape blocked it. */
static mstc_state state_at(const mg_backdrop *backdrop, mg_spot spot, size_t *robot)
{
    if (!backdrop->strips) return cell_state_at(backdrop, spot, robot);
    const mg_strips_kind kind = mg_strips_at(backdrop->strips, spot, robot);
    if (kind == MG_STRIPS_OUTSIDE) return MSTC_NO_DATA;
    if (kind != MG_STRIPS_BLOCKED) return kind == MG_STRIPS_DRIVABLE ? MSTC_DRIVE_ONLY : MSTC_WORKED;
    const mstc_state state = cell_state_at(backdrop, spot, robot);
    return state == MSTC_WORKED || state == MSTC_DRIVE_ONLY || state == MSTC_UNREACHABLE ? MSTC_OBSTACLE
                                                                                         : state;
}

static bool is_anothers(const mg_backdrop *backdrop, mg_spot spot, size_t robot)
{
    size_t other = 0;
    return state_at(backdrop, spot, &other) == MSTC_WORKED && other != robot;
}

/* The outline parts neighbours whose colours are alike, as some are in a large fleet. */
static mg_ink territory_ink(const mg_backdrop *backdrop, mg_spot spot, size_t robot)
{
    const mg_ink ink = backdrop->robot_inks[robot];
    if (backdrop->under_routes) return mg_ink_mix(ink, MG_WHITE, PALLOR_UNDER_ROUTES);
    const bool on_border = is_anothers(backdrop, (mg_spot){spot.x + OUTLINE_PX, spot.y}, robot) ||
                           is_anothers(backdrop, (mg_spot){spot.x, spot.y + OUTLINE_PX}, robot);
    return on_border ? mg_ink_mix(ink, MG_BLACK, OUTLINE_DEPTH) : mg_ink_mix(ink, MG_WHITE, PALLOR_ALONE);
}

static mg_ink state_ink(const mg_backdrop *backdrop, mg_spot spot, mstc_state state)
{
    const int hatch = tints[state].hatch, diagonal = (int)spot.x + hatch * (int)spot.y;
    const bool on_hatch = hatch && (diagonal + backdrop->view->height) % HATCH_PERIOD_PX < HATCH_PX;
    return mg_ink_mix(tints[state].ink, MG_BLACK, on_hatch ? HATCH_DEPTH : 0);
}

static mg_ink work_ink(const mg_backdrop *backdrop, mg_spot spot, size_t robot)
{
    const mg_colour missed = MG_PALETTE_MISSED;
    if (backdrop->strips && mg_strips_at(backdrop->strips, spot, &robot) == MG_STRIPS_MISSED)
        return (mg_ink){missed.red, missed.green, missed.blue};
    return backdrop->owners || backdrop->strips ? territory_ink(backdrop, spot, robot)
                                                : state_ink(backdrop, spot, MSTC_WORKED);
}

static mg_ink pixel_ink(const mg_backdrop *backdrop, mg_spot centre)
{
    static const mg_spot offsets[SAMPLES] = {{-0.25, -0.25}, {0.25, -0.25}, {-0.25, 0.25}, {0.25, 0.25}};
    mg_ink mean = MG_WHITE;
    int found = 0;
    for (int i = 0; i < SAMPLES; i++) {
        const mg_spot spot = {centre.x + offsets[i].x, centre.y + offsets[i].y};
        size_t robot = 0;
        const mstc_state state = state_at(backdrop, spot, &robot);
        if (state == MSTC_NO_DATA) continue;
        const mg_ink ink =
            state == MSTC_WORKED ? work_ink(backdrop, spot, robot) : state_ink(backdrop, spot, state);
        mean = mg_ink_mix(mean, ink, 1.0 / ++found);
    }
    if (found) mean = mg_hillshade_light(&backdrop->hillshade, centre, mean);
    return mg_ink_mix(tints[MSTC_NO_DATA].ink, mean, (double)found / SAMPLES);
}

void mg_backdrop_paint_row(const mg_backdrop *backdrop, int y, mg_canvas *canvas)
{
    for (int x = 0; x < canvas->width; x++)
        mg_canvas_set(canvas, x, y, pixel_ink(backdrop, (mg_spot){x + 0.5, y + 0.5}));
}
