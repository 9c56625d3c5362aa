/* Where a case keeps each quantity. Problems share slots, so they can share code; a problem's
 * table says which ones it has, and under what name. */
#ifndef UBOPT_CORE_SLOTS_H
#define UBOPT_CORE_SLOTS_H

// clang-format off
enum {
    /* soil */
    PHI, COHESION, GAMMA, FLOW, PSI, PHI_BEDDING,
    /* shape and loads */
    BETA, ALPHA, HEIGHT, DEPTH_FACTOR, KH, KV, RU, SURCHARGE,
    RA, RB, PB, UA, UB, MODE,
    WIDTH, BASE, DELTA, ROUGHNESS, BATTER, SIDE, DEPTH,
    /* what to compute */
    CHOSEN_MECHANISM, SOLVE_FOR, TARGET_FOS, METHOD, TOLERANCE,
    /* cuts and slopes */
    NS, F_STAR, H_CR, FOS, THETA0, THETAH, WEDGE_ANGLE, POLE_X, POLE_Y,
    ENTRY_X, ENTRY_Y, EXIT_X, EXIT_Y, SLIP_DEPTH,
    POWER_WEIGHT, POWER_SURCHARGE, POWER_WATER, POWER_COHESION, POWER_FRICTION,
    /* cylinders */
    PA_LIMIT, PA_EXACT,
    /* footings, walls and contours */
    LOAD, BOUND, GAP, SHEAR, RESULTANT_AT, FAN_ANGLE, NC, NQ, NGAMMA, Q_FULL, SUPERPOSITION_ERROR,
    V_FAN_START, V_FAN_MIDDLE, V_FAN_END, K_NORMAL, K_RESULTANT, TENSION_DEPTH,
    OFFSET, FACE_ANGLE, CREST_ANGLE,
    /* checks */
    NET_ERROR, QUADRATURE_ERROR, EVALUATIONS,

    FIRST_PLUGIN_SLOT,
    SLOT_COUNT = FIRST_PLUGIN_SLOT + 48
};
// clang-format on

#endif
