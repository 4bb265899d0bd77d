/* The part is scanned by lines far closer than its rows. Dynamic programming across them chooses where the
 * rows lie: side by side, overlapping, or apart where a sliver is not worth a pass or the ground is done. */
#include "swaths/passes/rows.h"

#include "swaths/shapes/scan.h"

/* A strip that earlier work has left is met to within one line. More would be slower, and no better to the
 * eye. */
enum { LINES_PER_ROW = 32, LINES_PER_PROBE = 4 };

typedef struct {
    double inside_m, pass_price; /* of the line itself */
    double price;                /* the least for all the lines before it */
    uint32_t from;               /* the line where that price's last choice began */
    bool swept;                  /* that choice was a row, which ends just before this line */
} line;

typedef struct {
    const mstc_site *site;
    mstc_scan scan;
    line *lines;
    struct {
        mstc_point *items; /* from x to y */
        size_t count, room;
    } spans;
} layout;

static void measure_lines(layout *l)
{
    const mstc_scan *scan = &l->scan;
    for (size_t i = 0; i < scan->lines; i++) {
        line *at = &l->lines[i];
        for (size_t crossing = scan->start[i]; crossing + 1 < scan->start[i + 1]; crossing += 2) {
            double inside_m = scan->along[crossing + 1] - scan->along[crossing];
            at->inside_m += inside_m;
            at->pass_price += inside_m + mstc_usual_turn_price(l->site);
        }
    }
}

/* A row is taken to cost as much as its dearest line. One that overlaps the row before it costs no less. */
static void choose_rows(layout *l)
{
    for (size_t end = 1; end <= l->scan.lines; end++) {
        line *at = &l->lines[end];
        at->price = at[-1].price + mstc_sweep_worth(l->site, at[-1].inside_m * l->scan.spacing);
        at->from = (uint32_t)end - 1;
        double row_price = 0;
        size_t best = end - 1, first = end > LINES_PER_ROW ? end - LINES_PER_ROW : 0;
        for (size_t i = end; i-- > first;) {
            row_price = fmax(row_price, l->lines[i].pass_price);
            if (l->lines[i].price <= l->lines[best].price) best = i;
        }
        if (l->lines[best].price + row_price < at->price - 1e-9 &&
            (end >= LINES_PER_ROW || end == l->scan.lines))
            *at =
                (line){at->inside_m, at->pass_price, l->lines[best].price + row_price, (uint32_t)best, true};
    }
}

static int by_start(const void *left, const void *right)
{
    const mstc_point *a = left, *b = right;
    return (a->x > b->x) - (a->x < b->x);
}

/* The outermost lines are left out, since a sliver along a row's side is no reason to drive on. */
static bool list_spans(layout *l, size_t first, size_t end)
{
    const mstc_scan *scan = &l->scan;
    size_t margin = end - first > LINES_PER_PROBE ? 1 : 0;
    l->spans.count = 0;
    for (size_t i = first + margin; i + margin < end; i++)
        for (size_t crossing = scan->start[i]; crossing + 1 < scan->start[i + 1]; crossing += 2)
            if (!MSTC_PUSH(&l->spans, ((mstc_point){scan->along[crossing], scan->along[crossing + 1]})))
                return false;
    if (l->spans.count > 1) qsort(l->spans.items, l->spans.count, sizeof *l->spans.items, by_start);
    return true;
}

/* It is quicker to drive across a short gap than to end one swath there and start another. */
static bool add_row(layout *l, size_t first, size_t end, double heading, mstc_rows *rows)
{
    const mstc_site *site = l->site;
    if (!list_spans(l, first, end)) return false;
    double middle = end < LINES_PER_ROW ? (double)end / 2 : (double)end - LINES_PER_ROW / 2.0;
    double across = l->scan.first + (middle - 0.5) * l->scan.spacing;
    for (size_t i = 0; i < l->spans.count;) {
        mstc_point span = l->spans.items[i];
        for (; i < l->spans.count && l->spans.items[i].x <= span.y + mstc_usual_turn_price(site); i++)
            span.y = fmax(span.y, l->spans.items[i].y);
        mstc_point start = mstc_rotated((mstc_point){span.x, across}, l->scan.direction);
        if (!MSTC_PUSH(&rows->swaths, ((mstc_arc){{start.x, start.y, heading}, span.y - span.x, 0})))
            return false;
        rows->price += span.y - span.x + mstc_usual_turn_price(site);
    }
    return true;
}

bool mstc_lay_rows(const mstc_site *site, const mstc_area *part, double heading, mstc_rows *rows)
{
    *rows = (mstc_rows){0};
    layout l = {
        .site = site,
        .scan = {.direction = {cos(heading), sin(heading)}, .spacing = site->spacing_m / LINES_PER_ROW}};
    mstc_box extent = mstc_area_extent(part, l.scan.direction);
    /* The outer rows' tools reach just to the part's edge, where an overlap would overhang it. */
    double margin_m =
        fmin(site->width_m - site->spacing_m, extent.high.y - extent.low.y - l.scan.spacing) / 2;
    l.scan.lines = (size_t)fmax(1, (extent.high.y - extent.low.y - 2 * margin_m) / l.scan.spacing + 0.5);
    l.scan.first = extent.low.y + margin_m + l.scan.spacing / 2;
    l.lines = mstc_array(l.scan.lines + 1, sizeof *l.lines);
    bool ok = l.lines && mstc_scan_fill(&l.scan, part);
    if (ok) {
        measure_lines(&l);
        choose_rows(&l);
    }
    for (size_t end = l.scan.lines; ok && end > 0; end = l.lines[end].from) {
        if (l.lines[end].swept)
            ok = add_row(&l, l.lines[end].from, end, heading, rows);
        else
            rows->price += l.lines[end].price - l.lines[end - 1].price;
    }
    mstc_scan_release(&l.scan);
    free(l.lines);
    free(l.spans.items);
    return ok;
}
