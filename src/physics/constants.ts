export const GRAVITY_MPS2 = 9.81;
export const LIGHT_SPEED_MPS = 299_792_458;

/** Surface tension over density of sea water, in m³/s². It gives the slowest wave 0.23 m/s, near 363 rad/m. */
export const KINEMATIC_TENSION = 7.4e-5;
