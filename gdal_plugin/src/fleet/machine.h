/* What one robot can do: what its depot states, and the options for the rest. */
#ifndef MG_FLEET_MACHINE_H
#define MG_FLEET_MACHINE_H

#include "fleet/list.h"
#include "grid/grid.h"

typedef struct {
    size_t capacity; /* in cells; 0 for no limit, and in a swath plan */
    double load_m2;  /* the area that `capacity` comes from; 0 if it was not given as one */
    double speed_m_s, refill_s;
    double endurance_s; /* 0 for no limit */
} mg_machine;

/* A load that is an area becomes the whole cells that fit in it, and is refused if none does. */
bool mg_machine_at(const struct mg_options *options, const mg_depot *depot, const mg_grid *grid,
                   mg_machine *machine);

/* Refuses a -method that cannot honour the robots of these depots. It needs no site, so it can come first. */
bool mg_machines_suit_method(const struct mg_options *options, const mg_depot_list *list);

#endif
