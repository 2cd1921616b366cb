"""Written by `roughgas derive` from the collision rule. Do not edit."""

from typing import Any

import numpy as np

from roughgas.numeric.elementary import erfc, exp, sqrt


def free_motion(shear_rate: Any, heating: Any, spin_heating: Any, drag: Any, spin_drag: Any, T_xx: Any, T_yy: Any, T_zz: Any, T_xy: Any, W_xx: Any, W_yy: Any, W_zz: Any, W_xy: Any, lag: Any) -> tuple[Any, ...]:
    """The rates between collisions."""
    t0 = -heating
    t1 = 2.0*drag
    t2 = -spin_heating
    t3 = 2.0*spin_drag
    return (
        -T_xx*t1 - 2.0*T_xy*shear_rate - t0,
        -T_yy*t1 - t0,
        -T_zz*t1 - t0,
        -T_xy*t1 - T_yy*shear_rate,
        -W_xx*t3 - t2,
        -W_yy*t3 - t2,
        -W_zz*t3 - t2,
        -W_xy*t3,
        -lag*spin_drag,
    )


def _free_motion(a: Any) -> Any:
    b = np.empty((9, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i], b[6, i], b[7, i], b[8, i],) = free_motion(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i], a[8, i], a[9, i], a[10, i], a[11, i], a[12, i], a[13, i])
    return b


def contact_gaussian(r: Any, q: Any, shear_rate: Any, T_xx: Any, T_yy: Any, T_zz: Any, T_xy: Any, W_xx: Any, W_yy: Any, W_zz: Any, W_xy: Any, lag: Any, cos_a: Any, sin_a: Any, cos_e: Any, sin_e: Any) -> tuple[Any, ...]:
    """The Gaussian of the contact velocity: (g_t, g_s, -g_n) = L z."""
    _0 = cos_a*cos_a
    t11 = _0
    t4 = cos_a*sin_a
    t14 = 2.0*t4
    t15 = T_xy*t14
    _1 = sin_a*sin_a
    t6 = _1
    T_11 = T_xx*t6 + T_yy*t11 - t15
    _2 = sin_e*sin_e
    t10 = _2
    _3 = 1/q
    t2 = _3
    t20 = W_zz*t2
    t21 = W_xx*t2
    t22 = t11*t21
    t23 = W_yy*t2
    t24 = t23*t6
    t25 = W_xy*t2
    t26 = t14*t25
    _4 = cos_e*cos_e
    t3 = _4
    W_22 = t10*t22 + t10*t24 + t10*t26 + t20*t3
    C_11 = 2.0*T_11 + 2.0*W_22
    _5 = sqrt(C_11)
    t27 = _5
    L_00 = t27
    t17 = T_yy*sin_e
    t18 = sin_e*t4
    t19 = sin_e*t6
    T_12 = T_xx*t18 - T_xy*sin_e*t11 + T_xy*t19 - t17*t4
    W_12 = -sin_e*t11*t25 + t18*t21 - t18*t23 + t19*t25
    C_12 = 2.0*T_12 - 2.0*W_12
    _6 = 1/t27
    t28 = _6
    L_10 = C_12*t28
    t12 = T_xx*t11
    t13 = T_yy*t6
    T_22 = T_zz*t3 + t10*t12 + t10*t13 + t10*t15
    W_11 = t11*t23 + t21*t6 - t26
    C_22 = 2.0*T_22 + 2.0*W_11
    _7 = 1/C_11
    t29 = _7
    _8 = C_12*C_12
    t30 = -_8*t29 + C_22
    _9 = sqrt(t30)
    t31 = _9
    L_11 = t31
    t16 = cos_e*t4
    t7 = cos_e*t6
    T_01 = -T_xx*t16 + T_xy*cos_e*t11 - T_xy*t7 + T_yy*cos_a*cos_e*sin_a
    C_01 = 2.0*T_01
    L_20 = -C_01*t28
    t8 = cos_e*sin_e
    T_02 = T_zz*cos_e*sin_e - t12*t8 - t15*t8 - t17*t7
    C_02 = 2.0*T_02
    t32 = C_01*C_12*t29 - C_02
    L_21 = t32/t31
    T_00 = T_zz*t10 + t12*t3 + t13*t3 + t15*t3
    C_00 = 2.0*T_00
    _10 = C_01*C_01
    _11 = t32*t32
    _12 = sqrt(C_00 - _10*t29 - _11/t30)
    L_22 = _12
    flow_10 = -shear_rate*t7
    t9 = lag - 0.5*shear_rate
    spin_20 = cos_e*t9
    mean_10 = 2.0*flow_10 - 2.0*spin_20
    t0 = mean_10/L_00
    t5 = shear_rate*t4
    flow_20 = -t5*t8
    mean_20 = 2.0*flow_20
    t1 = (-L_10*t0 + mean_20)/L_11
    flow_00 = t3*t5
    mean_00 = 2.0*flow_00
    return (
        L_00,
        L_10,
        L_11,
        L_20,
        L_21,
        L_22,
        t0,
        t1,
        (-L_20*t0 - L_21*t1 - mean_00)/L_22,
    )


def _contact_gaussian(a: Any) -> Any:
    b = np.empty((9, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i], b[6, i], b[7, i], b[8, i],) = contact_gaussian(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i], a[8, i], a[9, i], a[10, i], a[11, i], a[12, i], a[13, i], a[14, i], a[15, i])
    return b


def ray_2d(q: Any, lost: Any, along: Any, g_n: Any, g_t: Any, g_s: Any) -> tuple[Any, ...]:
    """The moments with eta along one ray, on which a contact loses the share `lost` of its slip."""
    _0 = sqrt(2.0)
    t0 = 0.5*_0
    ray_edge = -along*t0
    _1 = sqrt(3.141592653589793)
    t1 = t0/_1
    t61 = 0.5*erfc(ray_edge)
    _2 = ray_edge*ray_edge
    ray_1 = along*t61 + t1*exp(-_2)
    ray_2 = along*ray_1 + t61
    ray_3 = along*ray_2 + 2.0*ray_1
    t11 = 0.5*q/(q + 1)
    eta = lost*t11
    t2 = g_n*t1
    t3 = eta*t2
    t4 = ray_3*t3
    _3 = g_s*g_s
    t5 = _3
    ray_4 = along*ray_3 + 3.0*ray_2
    t6 = ray_4*t3
    _4 = g_t*g_t
    t7 = _4
    _5 = eta*eta
    t8 = _5*ray_4*t2
    _6 = g_n*g_n
    t9 = eta*_6*ray_4*t1
    t10 = g_s*g_t
    return (
        -g_s*t4,
        -t5*t6,
        -g_t*t4,
        -t6*t7,
        -t5*t8,
        -t7*t8,
        -g_s*t9,
        -g_t*t9,
        -t10*t6,
        -t10*t8,
    )


def _ray_2d(a: Any) -> Any:
    b = np.empty((10, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i], b[6, i], b[7, i], b[8, i], b[9, i],) = ray_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i])
    return b


def ray_3d(q: Any, lost: Any, along: Any, g_n: Any, g_t: Any, g_s: Any) -> tuple[Any, ...]:
    """The moments with eta along one ray, on which a contact loses the share `lost` of its slip."""
    _0 = sqrt(2.0)
    t60 = 0.5*_0
    ray_edge = -along*t60
    t61 = 0.5*erfc(ray_edge)
    _1 = sqrt(3.141592653589793)
    _2 = ray_edge*ray_edge
    ray_1 = along*t61 + t60*exp(-_2)/_1
    ray_2 = along*ray_1 + t61
    ray_3 = along*ray_2 + 2.0*ray_1
    ray_4 = along*ray_3 + 3.0*ray_2
    t10 = 0.5*q/(q + 1)
    eta = lost*t10
    _3 = 3.141592653589793
    _4 = 1/_3
    t0 = _4
    t1 = 0.5*g_n*t0
    t2 = eta*t1
    t3 = ray_4*t2
    _5 = g_s*g_s
    t4 = _5
    ray_5 = along*ray_4 + 4.0*ray_3
    t5 = ray_5*t2
    _6 = g_t*g_t
    t6 = _6
    _7 = eta*eta
    t7 = _7*ray_5*t1
    _8 = g_n*g_n
    t8 = 0.5*eta*_8*ray_5*t0
    t9 = g_s*g_t
    return (
        -g_s*t3,
        -t4*t5,
        -g_t*t3,
        -t5*t6,
        -t4*t7,
        -t6*t7,
        -g_s*t8,
        -g_t*t8,
        -t5*t9,
        -t7*t9,
    )


def _ray_3d(a: Any) -> Any:
    b = np.empty((10, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i], b[6, i], b[7, i], b[8, i], b[9, i],) = ray_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i])
    return b


def contact_rates(r: Any, q: Any, shear_rate: Any, T_xx: Any, T_yy: Any, T_zz: Any, T_xy: Any, W_xx: Any, W_yy: Any, W_zz: Any, W_xy: Any, lag: Any, cos_a: Any, sin_a: Any, cos_e: Any, sin_e: Any, friction_0: Any, friction_1: Any, friction_2: Any, friction_3: Any, friction_4: Any, friction_5: Any, friction_6: Any, friction_7: Any, friction_8: Any, friction_9: Any) -> tuple[Any, ...]:
    """One normal's share in the collisional rates and stress."""
    t10 = cos_a*sin_a
    _0 = cos_e*cos_e
    t9 = _0
    t11 = t10*t9
    flow_00 = shear_rate*t11
    _1 = sin_e*sin_e
    t16 = _1
    _2 = cos_a*cos_a
    t17 = _2
    t18 = T_xx*t17
    _3 = sin_a*sin_a
    t12 = _3
    t19 = T_yy*t12
    t20 = 2.0*T_xy
    T_00 = T_zz*t16 + t11*t20 + t18*t9 + t19*t9
    C_00 = 2.0*T_00
    t1 = cos_e*sin_a
    t3 = cos_a*sin_e
    t14 = t1*t3
    t22 = cos_e*sin_e
    t13 = cos_e*t12
    t23 = sin_e*t13
    T_02 = -T_yy*t23 + T_zz*cos_e*sin_e - t14*t20 - t18*t22
    C_02 = 2.0*T_02
    _4 = sqrt(2.0)
    t61 = 0.5*_4
    mean_00 = 2.0*flow_00
    _5 = sqrt(C_00)
    t64 = _5
    t65 = mean_00/t64
    head_on_edge = t61*t65
    _6 = sqrt(3.141592653589793)
    t63 = t61/_6
    t66 = 0.5*erfc(head_on_edge)
    _7 = head_on_edge*head_on_edge
    head_on_1 = t63*exp(-_7) - t65*t66
    head_on_2 = -head_on_1*t65 + t66
    flow_20 = -shear_rate*t14
    mean_20 = 2.0*flow_20
    head_on_3 = 2.0*head_on_1 - head_on_2*t65
    t67 = head_on_3*t64
    normal_1_0_1 = C_02*t67 + head_on_2*(-C_00*mean_20 + C_02*mean_00)
    t21 = cos_a*t1
    T_01 = -T_xx*t21 + T_xy*cos_e*t17 - T_xy*t13 + T_yy*cos_a*cos_e*sin_a
    C_01 = 2.0*T_01
    flow_10 = -shear_rate*t13
    t15 = lag - 0.5*shear_rate
    spin_20 = cos_e*t15
    mean_10 = 2.0*flow_10 - 2.0*spin_20
    normal_1_1_0 = C_01*t67 + head_on_2*(-C_00*mean_10 + C_01*mean_00)
    _8 = 1/q
    t8 = _8
    t28 = W_xx*t8
    t30 = W_yy*t8
    t32 = W_xy*t8
    t33 = 2.0*t32
    t34 = t10*t33
    W_11 = t12*t28 + t17*t30 - t34
    t2 = sin_a*sin_e
    t25 = cos_a*t2
    t26 = sin_e*t12
    W_12 = -sin_e*t17*t32 + t25*t28 - t25*t30 + t26*t32
    T_12 = T_xx*t25 - T_xy*sin_e*t17 + T_xy*t26 - T_yy*t25
    C_12 = 2.0*T_12 - 2.0*W_12
    t24 = t10*t20
    T_22 = T_zz*t9 + t16*t18 + t16*t19 + t16*t24
    C_22 = 2.0*T_22 + 2.0*W_11
    T_11 = T_xx*t12 + T_yy*t17 - t24
    t27 = W_zz*t8
    t29 = t17*t28
    t31 = t12*t30
    W_22 = t16*t29 + t16*t31 + t16*t34 + t27*t9
    C_11 = 2.0*T_11 + 2.0*W_22
    _9 = C_12*C_12
    t38 = _9
    _10 = C_01*C_01
    t43 = _10
    _11 = C_02*C_02
    t44 = _11
    _12 = C_00*C_11*C_22 - C_00*t38 + 2.0*C_01*C_02*C_12 - C_11*t44 - C_22*t43
    _13 = 1/_12
    t45 = _13
    inverse_01 = t45*(-C_01*C_22 + C_02*C_12)
    t41 = C_01*C_12
    inverse_02 = t45*(-C_02*C_11 + t41)
    slope_70 = W_11*inverse_02 - W_12*inverse_01
    inverse_11 = t45*(C_00*C_22 - t44)
    inverse_12 = t45*(-C_00*C_12 + C_01*C_02)
    slope_71 = W_11*inverse_12 - W_12*inverse_11
    t70 = 0.5*r
    t7 = r + 1
    t71 = 0.5*t7
    _14 = _5*_5
    _15 = _14*_5
    normal_2_0_0 = _15*head_on_3
    t69 = normal_2_0_0*t7
    t72 = 0.5*t69
    normal_1_0_0 = -C_00*head_on_2
    t68 = normal_1_0_0*t7
    t74 = 0.5*t68
    t77 = 0.25*t7
    inverse_22 = t45*(C_00*C_11 - t43)
    t58 = W_12*inverse_12
    slope_72 = W_11*inverse_22 - t58
    offset_70 = -mean_00*slope_70 - mean_10*slope_71 - mean_20*slope_72
    t78 = flow_20 + offset_70
    t79 = 2.0*slope_72
    t80 = t79 - 1
    dT_02 = flow_00*friction_0 + friction_6*t70 + normal_1_0_1*t77*t80 + normal_1_1_0*slope_71*t71 + slope_70*t72 + t74*t78
    t85 = 2.0*friction_0
    t81 = 2.0*friction_8
    t86 = 2.0*friction_6*slope_70 + slope_71*t81
    dT_22 = friction_1*t80 + friction_4 + t78*t85 + t86
    slope_81 = -W_22*inverse_11 + t58
    slope_80 = W_12*inverse_02 - W_22*inverse_01
    slope_82 = W_12*inverse_22 - W_22*inverse_12
    t60 = -spin_20
    offset_80 = -mean_00*slope_80 - mean_10*slope_81 - mean_20*slope_82 - t60
    t73 = flow_10 - offset_80
    t83 = friction_1*slope_82
    t84 = friction_6*slope_80
    dT_12 = friction_0*t73 + friction_2*t78 + friction_3*slope_71 + friction_7*slope_70 + friction_8*(slope_72 - slope_81 - 1) + friction_9 - t83 - t84
    t92 = dT_12*sin_a
    turned_T_02 = cos_a*cos_e*dT_02 - dT_22*t3 - t92
    t0 = sin_e*turned_T_02
    r_minus_1 = r - 1
    dT_00 = flow_00*t68 + 0.25*r_minus_1*t69
    t75 = 2.0*slope_81
    t76 = t75 + 1
    dT_01 = flow_00*friction_2 + friction_7*t70 - normal_1_0_1*slope_82*t71 - normal_1_1_0*t76*t77 - slope_80*t72 + t73*t74
    t89 = dT_01*sin_a
    t90 = dT_02*sin_e
    turned_T_00 = cos_a*cos_e*dT_00 - cos_a*t90 - t89
    t82 = 2.0*friction_7*slope_80 + slope_82*t81
    dT_11 = 2.0*friction_2*t73 - friction_3*t76 + friction_5 - t82
    t91 = cos_a*dT_12
    turned_T_01 = cos_a*cos_e*dT_01 - dT_11*sin_a - sin_e*t91
    turned_T_10 = cos_a*dT_01 + dT_00*t1 - sin_a*t90
    turned_T_11 = cos_a*dT_11 + cos_e*t89 - sin_e*t92
    t93 = cos_e*dT_02
    turned_T_12 = -dT_22*t2 + sin_a*t93 + t91
    turned_T_20 = dT_00*sin_e + t93
    turned_T_22 = cos_e*dT_22 + t90
    W_01 = W_xy*cos_e*t17*t8 + W_yy*cos_a*cos_e*sin_a*t8 - t13*t32 - t21*t28
    W_02 = W_zz*cos_e*sin_e*t8 - t14*t33 - t22*t29 - t23*t30
    slope_60 = W_01*inverse_02 - W_02*inverse_01
    slope_61 = W_01*inverse_12 - W_02*inverse_11
    slope_62 = W_01*inverse_22 - W_02*inverse_12
    spin_00 = sin_e*t15
    t59 = -spin_00
    offset_60 = -mean_00*slope_60 - mean_10*slope_61 - mean_20*slope_62 - t59
    t87 = offset_60 + t59
    dW_01 = -friction_0*t87 - friction_1*slope_62 - friction_6*slope_60 - friction_8*slope_61
    t94 = dW_01*sin_a
    dW_02 = friction_2*t87 + friction_3*slope_61 + friction_7*slope_60 + friction_8*slope_62
    t95 = dW_02*sin_e
    turned_W_00 = -cos_a*t95 - t94
    dW_11 = -friction_1*t79 + friction_4*t8 - offset_70*t85 - t86
    t88 = offset_80 + t60
    dW_12 = -friction_0*t88 + friction_2*offset_70 + friction_3*slope_71 + friction_7*slope_70 + friction_8*(slope_72 - slope_81) - friction_9*t8 - t83 - t84
    t96 = cos_a*dW_12
    turned_W_01 = cos_a*cos_e*dW_01 - dW_11*sin_a - sin_e*t96
    dW_22 = 2.0*friction_2*t88 + friction_3*t75 + friction_5*t8 + t82
    t97 = dW_12*sin_a
    turned_W_02 = cos_a*cos_e*dW_02 - dW_22*t3 - t97
    turned_W_10 = cos_a*dW_01 - sin_a*t95
    turned_W_11 = cos_a*dW_11 + cos_e*t94 - sin_e*t97
    t98 = cos_e*dW_02
    turned_W_12 = -dW_22*t2 + sin_a*t98 + t96
    turned_W_20 = t98
    turned_W_22 = cos_e*dW_22 + t95
    dspin_20 = friction_2*t8
    t4 = cos_a*cos_e
    dimpulse_00 = -0.25*t68
    dimpulse_10 = -0.5*friction_2
    dimpulse_20 = -0.5*friction_0
    t5 = 2.0*cos_a*cos_e*dimpulse_00 - 2.0*dimpulse_10*sin_a - 2.0*dimpulse_20*t3
    t6 = 2.0*cos_a*dimpulse_10 + 2.0*dimpulse_00*t1 - 2.0*dimpulse_20*t2
    return (
        cos_a*cos_e*turned_T_00 - cos_a*t0 - sin_a*turned_T_01,
        cos_a*turned_T_11 + t1*turned_T_10 - t2*turned_T_12,
        cos_e*turned_T_22 + sin_e*turned_T_20,
        cos_a*turned_T_01 + cos_e*sin_a*turned_T_00 - sin_a*t0,
        cos_a*cos_e*turned_W_00 - sin_a*turned_W_01 - t3*turned_W_02,
        cos_a*turned_W_11 + t1*turned_W_10 - t2*turned_W_12,
        cos_e*turned_W_22 + sin_e*turned_W_20,
        cos_a*turned_W_01 + t1*turned_W_00 - t2*turned_W_02,
        cos_e*dspin_20,
        t4*t5,
        t1*t6,
        2.0*sin_e*(cos_e*dimpulse_20 + dimpulse_00*sin_e),
        t1*t5,
        t4*t6,
    )


def _contact_rates(a: Any) -> Any:
    b = np.empty((14, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i], b[6, i], b[7, i], b[8, i], b[9, i], b[10, i], b[11, i], b[12, i], b[13, i],) = contact_rates(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i], a[8, i], a[9, i], a[10, i], a[11, i], a[12, i], a[13, i], a[14, i], a[15, i], a[16, i], a[17, i], a[18, i], a[19, i], a[20, i], a[21, i], a[22, i], a[23, i], a[24, i], a[25, i])
    return b


KERNELS = {
    "free_motion": (free_motion, _free_motion, {'rates': slice(0, 9, None)}, 9, 33),
    "contact_gaussian": (contact_gaussian, _contact_gaussian, {'L': slice(0, 6, None), 'centre': slice(6, 9, None)}, 9, 144),
    "ray_2d": (ray_2d, _ray_2d, {'moments': slice(0, 10, None)}, 10, 56),
    "ray_3d": (ray_3d, _ray_3d, {'moments': slice(0, 10, None)}, 10, 62),
    "contact_rates": (contact_rates, _contact_rates, {'rates': slice(0, 9, None), 'stress': slice(9, 14, None)}, 14, 541),
}
