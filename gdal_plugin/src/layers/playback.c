#include "layers/playback.h"

/* A plan has no date, and QGIS needs one. */
#define DAWN "to_datetime('2000-01-01T00:00:00Z')"

/* QGIS picks a frame's features by the clock's reading, whatever the time zone, so the marker does too. */
#define FRAME "to_datetime(format_date(@map_start_time, 'yyyy-MM-ddTHH:mm:ss.zzz') || 'Z')"

const char mg_playback_start[] = DAWN " + make_interval(seconds:=floor(\"start_s\"))";
const char mg_playback_end[] = DAWN " + make_interval(seconds:=ceil(\"end_s\"))";

/* QGIS 3.22 cannot look up an M, so this counts the moves that have begun. point_n would read the whole line
 * for each. Nest no deeper: every with_variable multiplies the time that QGIS takes to prepare it. */
const char mg_playback_place[] =
    "CASE WHEN @map_start_time IS NOT NULL THEN "
    "with_variable('t', (epoch(" FRAME ") - epoch(" DAWN ")) / 1000, "
    "CASE WHEN @t >= m(start_point($geometry)) AND @t <= m(end_point($geometry)) THEN "
    "with_variable('points', nodes_to_points($geometry), "
    "with_variable('i', array_length(array_filter(generate_series(1, num_geometries(@points) - 1), "
    "m(geometry_n(@points, @element)) <= @t)), "
    "with_variable('a', geometry_n(@points, @i), with_variable('b', geometry_n(@points, @i + 1), "
    "make_point(scale_linear(@t, m(@a), m(@b), x(@a), x(@b)), "
    "scale_linear(@t, m(@a), m(@b), y(@a), y(@b))))))) END) END";
