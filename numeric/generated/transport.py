"""Written by `roughgas derive` from the collision rule. Do not edit."""

from typing import Any

import numpy as np

from roughgas.numeric.elementary import atan, sqrt, where


def transport_2d(r: Any, mu: Any, rtm: Any, q: Any, R: Any, loss: Any, cools: Any, smooth: Any) -> tuple[Any, ...]:
    """Transport coefficients per particle at unit mass, radius and T_tr, each as the A, B, C of A / b + B + C b, where b is the volume fraction times the contact value. loss is that of model E's rates; cools and smooth are 0 or 1."""
    _0 = sqrt(3.141592653589793)
    t0 = _0
    t10 = 0.25*t0
    t97 = r + 1
    push = t10*t97
    _1 = 1/t0
    t1 = _1
    t2 = 4.0*t1
    t3 = push*t2
    rtm_plus_1 = rtm + 1
    t99 = q + 1
    eta0 = 0.5*q*rtm_plus_1/t99
    t102 = 3.0*r
    t103 = 0.125*t97
    _2 = 1/q
    t101 = _2
    y = R*t101
    t104 = y + 2
    _3 = eta0*eta0
    t105 = _3
    _4 = sqrt(y + 1)
    mu_z = 2.0*eta0*_4/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _5 = grip*grip
    _6 = slip*slip
    _7 = sqrt(_5 + _6)
    norm = _7
    cosine = where(norm > 0.0, slip/norm, 0.0)
    _8 = cosine + 1
    _9 = _8*_8
    seed_sine_3_0 = 0.3333333333333333*(cosine + 2)/_9
    sine = where(norm > 0.0, grip/norm, 1.0)
    _10 = cosine*cosine
    _11 = sine*sine
    slide_1_4_2 = _10*_11*(0.2*cosine + 0.2*seed_sine_3_0)
    _12 = _10*cosine
    _13 = _12*_10
    stick_1_4 = 0.2*_13
    t106 = slide_1_4_2 + stick_1_4
    t107 = t105*t106
    t108 = 3.75*t107
    slide_1_2_2 = _10*seed_sine_3_0*_11
    stick_1_2 = 0.3333333333333333*_12
    t109 = slide_1_2_2 + stick_1_2
    t110 = 4.0*y
    slide_1_4_1 = cosine*_11*(0.2*_10 + 2/15)
    t111 = slide_1_4_1 + stick_1_4
    t100 = y + 1
    _14 = 1/t100
    t112 = _14
    t113 = 2.0*r
    t84 = 2.0*y
    t114 = r*t84 + t113
    t115 = 10.0*r
    t116 = t115*y + t115
    slide_1_2_1 = 0.3333333333333333*cosine*_11
    t117 = slide_1_2_1 + stick_1_2
    t118 = eta0*t117
    t119 = 0.75*t118
    t120 = t112*t119
    shear_decay_11 = 3.75*eta0*t111*t112*(t104 + t114) - t103*(t102 - 7) - t104*t108 + 0.75*t105*t109*(t110 + 5) - t120*(t116 + t84 + 5)
    _15 = R + 2
    _16 = 1/_15
    t4 = _16
    t5 = cools*loss
    t6 = t4*t5
    t7 = 2.0*t6
    t8 = shear_decay_11 - t7
    _17 = 1/t8
    t9 = _17
    t11 = t10*t9
    _18 = _11*sine
    slide_2_2_1 = 0.25*cosine*_18
    seed_cosine_2_0 = where(cosine < 0.35, _10*(_10*(_10*(_10*(_10*(_10*(_10*(_10*(_10*(_10*(_10*(_10*(_10*(_10*(_10*(_10*(0.0036711826907923897*_10 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine*sine + atan(cosine/(sine + 1)))/_12)
    stick_2_2 = _12*(0.25*seed_cosine_2_0 + 0.25*sine)
    t121 = slide_2_2_1 + stick_2_2
    t122 = eta0*t121
    t123 = t122*t2
    t124 = t123*t97
    t125 = t102 - 1
    t126 = 0.0625*t97
    _19 = _18*_11
    seed_sine_4_0 = where(sine < 0.59, _11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(_11*(0.001320584305705308*_11 + 0.0013780492944126864) + 0.0014398080253328535) + 0.0015063236768229997) + 0.001578125738593377) + 0.0016558220017525345) + 0.0017401131994258733) + 0.0018318109982245864) + 0.0019318602583063662) + 0.0020413667756221283) + 0.002161632126669562) + 0.0022941978015216377) + 0.002440901606516899) + 0.002603950452078394) + 0.0027860152804350946) + 0.0029903562938480444) + 0.0032209902334526725) + 0.0034829169117773953) + 0.003782430651119432) + 0.004127555659839085) + 0.004528666084462946) + 0.004999387648797805) + 0.0055579399240428) + 0.0062291887071397566) + 0.007047882080078125) + 0.008063938306725544) + 0.009351457868303572) + 0.011024876644736841) + 0.013269761029411764) + 0.01640625) + 0.021033653846153848) + 0.028409090909090908) + 0.041666666666666664) + 0.07142857142857142) + 0.2, (-0.25*cosine*_18 - 0.375*cosine*sine + 0.75*atan(sine/(cosine + 1)))/_19)
    slide_2_2_2 = _10*seed_sine_4_0*_18
    t127 = slide_2_2_2 + stick_2_2
    shear_pull_1 = -t0*t125*t126 + 4.0*t1*t100*t105*t127 - t124
    t12 = shear_pull_1*t9
    t13 = -t12
    t128 = t0*t103
    shear_handed_1 = t123 + t128
    t14 = shear_handed_1*t9
    shear_direct = -t119 - 0.25*t97
    t15 = -shear_direct*t2 - shear_handed_1*t12*t2
    t143 = 0.5*t97
    expansion_direct = -t143
    torque = 6.0*t118
    t16 = q*y
    _20 = q*q
    t129 = _20
    _21 = 1/t129
    t130 = _21
    t131 = t129*y - 2
    t132 = t105*t109
    t133 = 1.5*t132
    t134 = y*(q - 2)
    t135 = eta0*t111
    t136 = 7.5*t101*t135
    t137 = t112*t136
    t138 = 3.0*y
    expansion_decay_11 = 1.5*eta0*t101*t112*t117*(q*t138 - t84 + 4) + 7.5*t105*t106*t130*t131 - t130*t131*t133 - t134*t137
    t17 = expansion_decay_11 + smooth - t7
    _22 = 1/t17
    t18 = _22
    t19 = t18*t4
    t20 = t16*t19
    t139 = 8.0*t1*t122
    t140 = t100*t105*t127
    t141 = 8.0*t1*t140
    t142 = t101*t141
    expansion_pull_1 = t125*t128*t16 + t131*t142 - t134*t139
    t21 = expansion_pull_1*t19
    t22 = 0.5*t0
    t144 = t112*t118
    heat_decay_11 = 1.875*eta0*t111*t112*(t114 - t138 + 2) + 1.875*t105*t106*(t138 - 2) - t126*(15.0*r - 19) - 0.375*t132*(12.0*y + 7) - 0.375*t144*(t116 - 22.0*y - 7)
    t147 = t130*(2.0*q + 1)
    t148 = 7.5*t107
    t149 = 5.0*r
    t150 = 1.5*t118
    t151 = t101*t150
    t85 = q*t84
    heat_decay_22 = -t112*t151*(-q + t149*y + t149 + t85) + t133*t147 + t137*(r*y + t16 + t97 + y) + t143 - t147*t148
    _23 = cools*cools
    t23 = _23
    _24 = loss*loss
    t24 = _24
    t25 = 16.0*t5
    t26 = 8.0*loss
    t27 = cools*t26
    t28 = R*t27
    t145 = 15.0*t101
    t146 = t112*t135
    heat_decay_12 = 3.0*t101*t132 - 9.0*t101*t144 - t107*t145 + t145*t146
    _25 = y*y
    heat_decay_21 = t101*t108*y - 0.75*t101*t132*(t110 + 3) + t120*y*(t110 + 1) - 3.75*t146*_25
    t29 = heat_decay_12*heat_decay_21
    t30 = 4.0*t29
    _26 = R*R
    t31 = _26
    t32 = 4.0*R
    t33 = -4.0*R*heat_decay_11*heat_decay_22 - 4.0*R*heat_decay_11*smooth - heat_decay_11*heat_decay_22*t31 - 4.0*heat_decay_11*heat_decay_22 - heat_decay_11*smooth*t31 - 4.0*heat_decay_11*smooth + t29*t31 + t29*t32 + t30
    t34 = -heat_decay_11*t25 - heat_decay_11*t28 - heat_decay_22*t25 - heat_decay_22*t28 - smooth*t25 - smooth*t28 + 64.0*t23*t24 - t33
    _27 = 1/t34
    t35 = _27
    t36 = t31 + t32 + 4
    t37 = t35*t36
    t38 = heat_decay_21*t37
    t39 = heat_decay_12*t16*t37
    t40 = t27*t4
    t41 = heat_decay_22 + smooth
    t42 = -t40 + t41
    t43 = -heat_decay_11
    t44 = -t40 - t43
    t153 = t140*t2*(t113 + 1)
    heat_pull_2 = 4.0*eta0*t1*t121*t97*y - t101*t153
    t45 = heat_pull_2*t37
    t152 = 0.1875*t0
    _28 = t97*t97
    heat_pull_1 = t124 - t152*_28*(t113 - 1) - t153
    t46 = heat_pull_1*t37
    t47 = t44*t45
    t48 = t42*t46
    t98 = 2.0*eta0
    heat_handed_1 = t1*t121*t98 + t152*t97
    heat_handed_2 = t101*t139
    t49 = 2.0*heat_handed_2
    heat_direct = -t100*t150 - t143
    t50 = heat_handed_2*t2
    t51 = heat_handed_1*t2
    t58 = t0*t7
    t52 = 12.0*t5
    t53 = 6.0*R*t5
    t54 = -heat_decay_11*t52 - heat_decay_11*t53 - heat_decay_22*t52 - heat_decay_22*t53 - smooth*t52 - smooth*t53 + 36.0*t23*t24 - t33
    _29 = 1/t54
    t55 = _29
    _30 = t36*t36
    t56 = _30
    t57 = t35*t55*t56
    t59 = t57*t58
    t60 = t16*t22
    t61 = t57*t6
    t62 = t29*t61
    t63 = 6.0*t6
    t64 = -t43 - t63
    t65 = t57*t64
    t66 = heat_decay_21*t65
    t67 = t42*t59
    t68 = t44*t60
    t69 = heat_decay_12*t61
    t70 = t41 - t63
    t71 = t69*t70
    t72 = t6*t65
    t73 = -heat_decay_21*t67 + t29*t59 - t58*t66 + t60*t62 - t60*t71 + t67*t70 - t68*t69 + t68*t72
    r_minus_1 = r - 1
    t154 = 0.375*r_minus_1*t0*t97
    t155 = r*t141
    density_pull_1 = 8.0*eta0*r*t1*t121 - r*t154 - t155
    density_pull_2 = 8.0*eta0*r*t1*t121*y - t101*t155
    t74 = t36*t55
    t75 = density_pull_1*t70*t74
    t76 = density_pull_2*t64*t74
    t77 = t30*t61
    t78 = t42*t70
    t79 = heat_pull_1*t78
    t80 = heat_pull_2*t44*t65
    t81 = -4.0*cools*heat_decay_12*heat_pull_2*loss*t35*t4*t44*t55*t56 - 4.0*cools*heat_decay_12*heat_pull_2*loss*t35*t4*t55*t56*t70 - 4.0*cools*heat_decay_21*heat_pull_1*loss*t35*t4*t42*t55*t56 - 4.0*cools*heat_decay_21*heat_pull_1*loss*t35*t4*t55*t56*t64 + heat_pull_1*t77 + heat_pull_2*t77 + 4.0*t6*t80 + 4.0*t61*t79
    t82 = t29*t57
    t83 = heat_handed_1*t40
    t86 = heat_handed_2*t85
    t87 = heat_handed_2*t40
    t88 = heat_handed_1*t85
    t89 = -heat_decay_21*t42*t57*t87 - t44*t69*t88 + t44*t72*t86 + t57*t78*t83 + t62*t86 - t66*t87 - t71*t88 + t82*t83
    t90 = 16.0*t6
    t91 = t1*t90
    t92 = t82*t91
    t93 = -16.0*cools*heat_decay_12*heat_handed_1*heat_pull_2*loss*t1*t35*t4*t44*t55*t56 - 16.0*cools*heat_decay_12*heat_handed_1*heat_pull_2*loss*t1*t35*t4*t55*t56*t70 - 16.0*cools*heat_decay_21*heat_handed_2*heat_pull_1*loss*t1*t35*t4*t42*t55*t56 - 16.0*cools*heat_decay_21*heat_handed_2*heat_pull_1*loss*t1*t35*t4*t55*t56*t64 + heat_handed_1*heat_pull_1*t92 + heat_handed_1*t57*t79*t91 + heat_handed_2*heat_pull_2*t92 + heat_handed_2*t80*t91
    t156 = t130*t99
    loss_lag = t133*t156 + t136 - t148*t156 - t151
    t94 = loss_lag*t18
    loss_expansion = -t100*t139 + t142*t99 + t154
    t95 = heat_decay_11 + t41
    _31 = 1/t36
    t96 = _31
    return (
        0.0,
        1.0,
        0.0,
        0.0,
        0.0,
        t3,
        t11,
        t13,
        0.0,
        0.0,
        t14,
        t15,
        t11,
        t13,
        0.0,
        0.0,
        t14,
        t15,
        0.0,
        0.0,
        -expansion_direct*t2,
        0.0,
        0.0,
        t1*torque,
        t10*t20,
        push*t20 + t21,
        t21*t3,
        0.125*q*t0*t35*t36*t44*y + 0.5*t0*t35*t36*t42 - 0.125*t0*t39 - t22*t38,
        heat_decay_12*t45 + heat_decay_21*t46 - t47 - t48,
        0.0,
        0.0,
        2.0*heat_handed_1*t35*t36*t42 - 0.5*heat_handed_1*t39 + 0.5*heat_handed_2*q*t35*t36*t44*y - t38*t49,
        4.0*heat_decay_12*heat_handed_1*heat_pull_2*t1*t35*t36 + 4.0*heat_decay_21*heat_handed_2*heat_pull_1*t1*t35*t36 - heat_direct*t2 - t47*t50 - t48*t51,
        t73,
        density_pull_1*heat_decay_21*t36*t55 + density_pull_2*heat_decay_12*t36*t55 - t75 - t76 - t81,
        0.0,
        0.0,
        t89,
        4.0*density_pull_1*heat_decay_21*heat_handed_2*t1*t36*t55 + 4.0*density_pull_2*heat_decay_12*heat_handed_1*t1*t36*t55 - t50*t76 - t51*t75 - t93,
        t73,
        0.5*density_pull_1*heat_decay_21*t36*t55 + 0.5*density_pull_2*heat_decay_12*t36*t55 - 0.5*t75 - 0.5*t76 - t81,
        0.0,
        0.0,
        t89,
        2.0*density_pull_1*heat_decay_21*heat_handed_2*t1*t36*t55 + 2.0*density_pull_2*heat_decay_12*heat_handed_1*t1*t36*t55 - 2.0*heat_handed_1*t1*t75 - t1*t49*t76 - t93,
        0.0,
        0.0,
        t1*t26,
        0.0,
        t16*t94,
        expansion_pull_1*t2*t94 + loss_expansion*t2,
        -t90 + t95,
        t34*t96,
        t17,
        t17,
        -12.0*t6 + t95,
        t54*t96,
        t8,
        t8,
    )


def _transport_2d(a: Any) -> Any:
    b = np.empty((59, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i], b[6, i], b[7, i], b[8, i], b[9, i], b[10, i], b[11, i], b[12, i], b[13, i], b[14, i], b[15, i], b[16, i], b[17, i], b[18, i], b[19, i], b[20, i], b[21, i], b[22, i], b[23, i], b[24, i], b[25, i], b[26, i], b[27, i], b[28, i], b[29, i], b[30, i], b[31, i], b[32, i], b[33, i], b[34, i], b[35, i], b[36, i], b[37, i], b[38, i], b[39, i], b[40, i], b[41, i], b[42, i], b[43, i], b[44, i], b[45, i], b[46, i], b[47, i], b[48, i], b[49, i], b[50, i], b[51, i], b[52, i], b[53, i], b[54, i], b[55, i], b[56, i], b[57, i], b[58, i],) = transport_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i])
    return b


def law_transport_2d(r: Any, q: Any, R: Any, loss: Any, cools: Any, smooth: Any, integral_1_2_1: Any, integral_1_2_2: Any, integral_1_4_1: Any, integral_1_4_2: Any, integral_2_2_1: Any, integral_2_2_2: Any) -> tuple[Any, ...]:
    """Transport coefficients per particle at unit mass, radius and T_tr, each as the A, B, C of A / b + B + C b, where b is the volume fraction times the contact value. loss is that of model E's rates; cools and smooth are 0 or 1."""
    _0 = sqrt(3.141592653589793)
    t0 = _0
    t10 = 0.25*t0
    t97 = r + 1
    push = t10*t97
    _1 = 1/t0
    t1 = _1
    t2 = 4.0*t1
    t3 = push*t2
    _2 = 1/q
    t100 = _2
    y = R*t100
    t101 = y + 2
    t102 = 3.75*integral_1_4_2
    t103 = 4.0*y
    t104 = 3.0*r
    t105 = 0.125*t97
    t99 = y + 1
    _3 = 1/t99
    t106 = _3
    t107 = 2.0*r
    t84 = 2.0*y
    t108 = r*t84 + t107
    t109 = 10.0*r
    t110 = t109*y + t109
    t111 = 0.75*integral_1_2_1
    t112 = t106*t111
    shear_decay_11 = 0.75*integral_1_2_2*(t103 + 5) + 3.75*integral_1_4_1*t106*(t101 + t108) - t101*t102 - t105*(t104 - 7) - t112*(t110 + t84 + 5)
    _4 = R + 2
    _5 = 1/_4
    t4 = _5
    t5 = cools*loss
    t6 = t4*t5
    t7 = 2.0*t6
    t8 = shear_decay_11 - t7
    _6 = 1/t8
    t9 = _6
    t11 = t10*t9
    t113 = integral_2_2_1*t2
    t114 = t113*t97
    t115 = t104 - 1
    t116 = 0.0625*t97
    shear_pull_1 = 4.0*integral_2_2_2*t1*t99 - t0*t115*t116 - t114
    t12 = shear_pull_1*t9
    t13 = -t12
    t117 = t0*t105
    shear_handed_1 = t113 + t117
    t14 = shear_handed_1*t9
    shear_direct = -t111 - 0.25*t97
    t15 = -shear_direct*t2 - shear_handed_1*t12*t2
    t135 = 0.5*t97
    expansion_direct = -t135
    torque = 6.0*integral_1_2_1
    t16 = q*y
    _7 = q*q
    t118 = _7
    _8 = 1/t118
    t119 = _8
    t120 = t118*y - 2
    t121 = t119*t120
    t122 = 1.5*integral_1_2_2
    t123 = 7.5*integral_1_4_2
    t124 = y*(q - 2)
    t125 = 7.5*integral_1_4_1*t100*t106
    t126 = 3.0*y
    t127 = 1.5*integral_1_2_1
    t128 = t100*t127
    t129 = t106*t128
    expansion_decay_11 = -t121*t122 + t121*t123 - t124*t125 + t129*(q*t126 - t84 + 4)
    t17 = expansion_decay_11 + smooth - t7
    _9 = 1/t17
    t18 = _9
    t19 = t18*t4
    t20 = t16*t19
    t130 = integral_2_2_1*t1
    t131 = 8.0*t130
    t132 = integral_2_2_2*t99
    t133 = 8.0*t1*t132
    t134 = t100*t133
    expansion_pull_1 = t115*t117*t16 + t120*t134 - t124*t131
    t21 = expansion_pull_1*t19
    t22 = 0.5*t0
    t136 = integral_1_2_1*t106
    heat_decay_11 = -0.375*integral_1_2_2*(12.0*y + 7) + 1.875*integral_1_4_1*t106*(t108 - t126 + 2) + 1.875*integral_1_4_2*(t126 - 2) - t116*(15.0*r - 19) - 0.375*t136*(t110 - 22.0*y - 7)
    t137 = t119*(2.0*q + 1)
    t138 = r*y
    t139 = 5.0*r
    t85 = q*t84
    heat_decay_22 = t122*t137 - t123*t137 + t125*(t138 + t16 + t97 + y) - t129*(-q + t139*y + t139 + t85) + t135
    _10 = cools*cools
    t23 = _10
    _11 = loss*loss
    t24 = _11
    t25 = 16.0*t5
    t26 = 8.0*loss
    t27 = cools*t26
    t28 = R*t27
    heat_decay_12 = 3.0*integral_1_2_2*t100 + 15.0*integral_1_4_1*t100*t106 - 15.0*integral_1_4_2*t100 - 9.0*t100*t136
    _12 = y*y
    heat_decay_21 = -0.75*integral_1_2_2*t100*(t103 + 3) - 3.75*integral_1_4_1*t106*_12 + t100*t102*y + t112*y*(t103 + 1)
    t29 = heat_decay_12*heat_decay_21
    t30 = 4.0*t29
    _13 = R*R
    t31 = _13
    t32 = 4.0*R
    t33 = -4.0*R*heat_decay_11*heat_decay_22 - 4.0*R*heat_decay_11*smooth - heat_decay_11*heat_decay_22*t31 - 4.0*heat_decay_11*heat_decay_22 - heat_decay_11*smooth*t31 - 4.0*heat_decay_11*smooth + t29*t31 + t29*t32 + t30
    t34 = -heat_decay_11*t25 - heat_decay_11*t28 - heat_decay_22*t25 - heat_decay_22*t28 - smooth*t25 - smooth*t28 + 64.0*t23*t24 - t33
    _14 = 1/t34
    t35 = _14
    t36 = t31 + t32 + 4
    t37 = t35*t36
    t38 = heat_decay_21*t37
    t39 = heat_decay_12*t16*t37
    t40 = t27*t4
    t41 = heat_decay_22 + smooth
    t42 = -t40 + t41
    t43 = -heat_decay_11
    t44 = -t40 - t43
    t140 = t132*t2*(t107 + 1)
    heat_pull_2 = -t100*t140 + t103*t130*t97
    t45 = heat_pull_2*t37
    t141 = 0.1875*t0
    _15 = t97*t97
    heat_pull_1 = t114 - t140 - t141*_15*(t107 - 1)
    t46 = heat_pull_1*t37
    t47 = t44*t45
    t48 = t42*t46
    heat_handed_1 = 2.0*t130 + t141*t97
    heat_handed_2 = t100*t131
    t49 = 2.0*heat_handed_2
    heat_direct = -t127*t99 - t135
    t50 = heat_handed_2*t2
    t51 = heat_handed_1*t2
    t58 = t0*t7
    t52 = 12.0*t5
    t53 = 6.0*R*t5
    t54 = -heat_decay_11*t52 - heat_decay_11*t53 - heat_decay_22*t52 - heat_decay_22*t53 - smooth*t52 - smooth*t53 + 36.0*t23*t24 - t33
    _16 = 1/t54
    t55 = _16
    _17 = t36*t36
    t56 = _17
    t57 = t35*t55*t56
    t59 = t57*t58
    t60 = t16*t22
    t61 = t57*t6
    t62 = t29*t61
    t63 = 6.0*t6
    t64 = -t43 - t63
    t65 = t57*t64
    t66 = heat_decay_21*t65
    t67 = t42*t59
    t68 = t44*t60
    t69 = heat_decay_12*t61
    t70 = t41 - t63
    t71 = t69*t70
    t72 = t6*t65
    t73 = -heat_decay_21*t67 + t29*t59 - t58*t66 + t60*t62 - t60*t71 + t67*t70 - t68*t69 + t68*t72
    t142 = r*t133
    r_minus_1 = r - 1
    t143 = 0.375*r_minus_1*t0*t97
    density_pull_1 = 8.0*integral_2_2_1*r*t1 - r*t143 - t142
    density_pull_2 = -t100*t142 + t131*t138
    t74 = t36*t55
    t75 = density_pull_1*t70*t74
    t76 = density_pull_2*t64*t74
    t77 = t30*t61
    t78 = t42*t70
    t79 = heat_pull_1*t78
    t80 = heat_pull_2*t44*t65
    t81 = -4.0*cools*heat_decay_12*heat_pull_2*loss*t35*t4*t44*t55*t56 - 4.0*cools*heat_decay_12*heat_pull_2*loss*t35*t4*t55*t56*t70 - 4.0*cools*heat_decay_21*heat_pull_1*loss*t35*t4*t42*t55*t56 - 4.0*cools*heat_decay_21*heat_pull_1*loss*t35*t4*t55*t56*t64 + heat_pull_1*t77 + heat_pull_2*t77 + 4.0*t6*t80 + 4.0*t61*t79
    t82 = t29*t57
    t83 = heat_handed_1*t40
    t86 = heat_handed_2*t85
    t87 = heat_handed_2*t40
    t88 = heat_handed_1*t85
    t89 = -heat_decay_21*t42*t57*t87 - t44*t69*t88 + t44*t72*t86 + t57*t78*t83 + t62*t86 - t66*t87 - t71*t88 + t82*t83
    t90 = 16.0*t6
    t91 = t1*t90
    t92 = t82*t91
    t93 = -16.0*cools*heat_decay_12*heat_handed_1*heat_pull_2*loss*t1*t35*t4*t44*t55*t56 - 16.0*cools*heat_decay_12*heat_handed_1*heat_pull_2*loss*t1*t35*t4*t55*t56*t70 - 16.0*cools*heat_decay_21*heat_handed_2*heat_pull_1*loss*t1*t35*t4*t42*t55*t56 - 16.0*cools*heat_decay_21*heat_handed_2*heat_pull_1*loss*t1*t35*t4*t55*t56*t64 + heat_handed_1*heat_pull_1*t92 + heat_handed_1*t57*t79*t91 + heat_handed_2*heat_pull_2*t92 + heat_handed_2*t80*t91
    t98 = q + 1
    loss_lag = 1.5*integral_1_2_2*t119*t98 + 7.5*integral_1_4_1*t100 - t119*t123*t98 - t128
    t94 = loss_lag*t18
    loss_expansion = -t131*t99 + t134*t98 + t143
    t95 = heat_decay_11 + t41
    _18 = 1/t36
    t96 = _18
    return (
        0.0,
        1.0,
        0.0,
        0.0,
        0.0,
        t3,
        t11,
        t13,
        0.0,
        0.0,
        t14,
        t15,
        t11,
        t13,
        0.0,
        0.0,
        t14,
        t15,
        0.0,
        0.0,
        -expansion_direct*t2,
        0.0,
        0.0,
        t1*torque,
        t10*t20,
        push*t20 + t21,
        t21*t3,
        0.125*q*t0*t35*t36*t44*y + 0.5*t0*t35*t36*t42 - 0.125*t0*t39 - t22*t38,
        heat_decay_12*t45 + heat_decay_21*t46 - t47 - t48,
        0.0,
        0.0,
        2.0*heat_handed_1*t35*t36*t42 - 0.5*heat_handed_1*t39 + 0.5*heat_handed_2*q*t35*t36*t44*y - t38*t49,
        4.0*heat_decay_12*heat_handed_1*heat_pull_2*t1*t35*t36 + 4.0*heat_decay_21*heat_handed_2*heat_pull_1*t1*t35*t36 - heat_direct*t2 - t47*t50 - t48*t51,
        t73,
        density_pull_1*heat_decay_21*t36*t55 + density_pull_2*heat_decay_12*t36*t55 - t75 - t76 - t81,
        0.0,
        0.0,
        t89,
        4.0*density_pull_1*heat_decay_21*heat_handed_2*t1*t36*t55 + 4.0*density_pull_2*heat_decay_12*heat_handed_1*t1*t36*t55 - t50*t76 - t51*t75 - t93,
        t73,
        0.5*density_pull_1*heat_decay_21*t36*t55 + 0.5*density_pull_2*heat_decay_12*t36*t55 - 0.5*t75 - 0.5*t76 - t81,
        0.0,
        0.0,
        t89,
        2.0*density_pull_1*heat_decay_21*heat_handed_2*t1*t36*t55 + 2.0*density_pull_2*heat_decay_12*heat_handed_1*t1*t36*t55 - 2.0*heat_handed_1*t1*t75 - t1*t49*t76 - t93,
        0.0,
        0.0,
        t1*t26,
        0.0,
        t16*t94,
        expansion_pull_1*t2*t94 + loss_expansion*t2,
        -t90 + t95,
        t34*t96,
        t17,
        t17,
        -12.0*t6 + t95,
        t54*t96,
        t8,
        t8,
    )


def _law_transport_2d(a: Any) -> Any:
    b = np.empty((59, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i], b[6, i], b[7, i], b[8, i], b[9, i], b[10, i], b[11, i], b[12, i], b[13, i], b[14, i], b[15, i], b[16, i], b[17, i], b[18, i], b[19, i], b[20, i], b[21, i], b[22, i], b[23, i], b[24, i], b[25, i], b[26, i], b[27, i], b[28, i], b[29, i], b[30, i], b[31, i], b[32, i], b[33, i], b[34, i], b[35, i], b[36, i], b[37, i], b[38, i], b[39, i], b[40, i], b[41, i], b[42, i], b[43, i], b[44, i], b[45, i], b[46, i], b[47, i], b[48, i], b[49, i], b[50, i], b[51, i], b[52, i], b[53, i], b[54, i], b[55, i], b[56, i], b[57, i], b[58, i],) = law_transport_2d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i], a[8, i], a[9, i], a[10, i], a[11, i])
    return b


def transport_3d(r: Any, mu: Any, rtm: Any, q: Any, R: Any, loss: Any, cools: Any, smooth: Any) -> tuple[Any, ...]:
    """Transport coefficients per particle at unit mass, radius and T_tr, each as the A, B, C of A / b + B + C b, where b is the volume fraction times the contact value. loss is that of model E's rates; cools and smooth are 0 or 1."""
    _0 = sqrt(3.141592653589793)
    t0 = _0
    t108 = r + 1
    t141 = t0*t108
    push = 0.16666666666666666*t141
    _1 = 1/t0
    t1 = _1
    t2 = 12.0*t1
    rtm_plus_1 = rtm + 1
    t109 = q + 1
    eta0 = 0.5*q*rtm_plus_1/t109
    _2 = 1/q
    t111 = _2
    y = R*t111
    t112 = y + 3
    _3 = eta0*eta0
    t113 = _3
    _4 = sqrt(y + 1)
    mu_z = 2.0*eta0*_4/(r + 1)
    grip = where(mu > 1.0, mu_z/mu, mu_z)
    slip = where(mu > 1.0, 1.0, mu)
    _5 = grip*grip
    _6 = slip*slip
    _7 = sqrt(_5 + _6)
    norm = _7
    cosine = where(norm > 0.0, slip/norm, 0.0)
    sine = where(norm > 0.0, grip/norm, 1.0)
    _8 = cosine*cosine
    _9 = sine*sine
    slide_1_5_2 = _8*_9*(0.16666666666666666*_8 + 1/12)
    _10 = _8*cosine
    _11 = _10*_10
    stick_1_5 = 0.16666666666666666*_11
    t114 = slide_1_5_2 + stick_1_5
    t115 = t113*t114
    t116 = 3.2*t115
    slide_1_3_2 = 0.25*_8*_9
    _12 = _8*_8
    stick_1_3 = 0.25*_12
    t117 = slide_1_3_2 + stick_1_3
    t118 = 5.0*y
    t119 = t118 + 6
    _13 = _9*sine
    seed_sine_2_0 = where(sine < 0.35, _9*(_9*(_9*(_9*(_9*(_9*(_9*(_9*(_9*(_9*(_9*(_9*(_9*(_9*(_9*(_9*(0.0036711826907923897*_9 + 0.003998569545469114) + 0.004377710548314181) + 0.004820838089912168) + 0.005344173003887308) + 0.0059696391776756005) + 0.006727523803710937) + 0.007660741391389266) + 0.008831932431175596) + 0.01033582185444079) + 0.012321920955882353) + 0.0150390625) + 0.01893028846153846) + 0.024857954545454544) + 0.034722222222222224) + 0.05357142857142857) + 0.1) + 0.3333333333333333, (-0.5*cosine*sine + atan(sine/(cosine + 1)))/_13)
    slide_1_5_1 = cosine*_9*(0.16666666666666666*_10 + 0.125*cosine + 0.125*seed_sine_2_0)
    t120 = slide_1_5_1 + stick_1_5
    t110 = y + 1
    _14 = 1/t110
    t121 = _14
    t122 = 3.0*r
    t123 = 9.0*r
    t124 = -y
    slide_1_3_1 = cosine*_9*(0.25*cosine + 0.25*seed_sine_2_0)
    t125 = slide_1_3_1 + stick_1_3
    t126 = eta0*t125
    t127 = t121*t126
    t128 = 1.0666666666666667*t127
    shear_decay_11 = 3.2*eta0*t120*t121*(t112 + t122*y + t122) - 0.2*t108*(r - 3) - t112*t116 + 0.5333333333333333*t113*t117*t119 - t128*(t123*y + t123 + t124 + 3)
    _15 = 3.0*R + 3
    _16 = 1/_15
    t3 = _16
    t4 = cools*loss
    t5 = t3*t4
    t6 = 2.0*t5
    _17 = shear_decay_11 - t6
    _18 = 1/_17
    t7 = _18
    t8 = 0.08333333333333333*t0
    t142 = t141*(t122 - 1)
    _19 = cosine + 1
    _20 = _19*_19
    seed_sine_3_0 = 0.3333333333333333*(cosine + 2)/_20
    slide_2_3_1 = cosine*_13*(0.2*cosine + 0.2*seed_sine_3_0)
    _21 = sine + 1
    _22 = _21*_21
    seed_cosine_3_0 = 0.3333333333333333*(sine + 2)/_22
    stick_2_3 = _12*(0.2*seed_cosine_3_0 + 0.2*sine)
    t143 = slide_2_3_1 + stick_2_3
    t144 = eta0*t0*t143
    slide_2_3_2 = 0.2*_8*_13
    t145 = slide_2_3_2 + stick_2_3
    shear_pull_1 = t0*t110*t113*t145 - 0.03333333333333333*t142 - 0.5*t144*(t122 + 2)
    t9 = shear_pull_1*t7
    shear_handed_1 = 0.06666666666666667*t141 + 1.5*t144
    shear_direct = -0.13333333333333333*t108 - 0.8*t126
    t10 = shear_direct*t2
    t11 = shear_handed_1*t2
    t129 = t113*t117
    t130 = 0.5333333333333333*t129
    _23 = q*q
    t133 = _23
    _24 = 1/t133
    t134 = _24
    t138 = t115*t134
    t131 = eta0*t120
    t132 = t121*t131
    t139 = t111*t132
    t140 = t139*y
    shear_decay_22 = t111*t128*(y + 5) + t130*t134 - 6.4*t138 + 6.4*t140
    t12 = smooth - t6
    shear_decay_12 = t116 + 2.1333333333333333*t127 + t130 - 3.2*t132
    _25 = y*y
    t135 = _25
    t136 = t111*t127
    t137 = y*(t118 + 1)
    shear_decay_21 = 3.2*eta0*t111*t120*t121*t135 + 0.5333333333333333*t113*t117*t119*t134 - t116*t134*y - 0.5333333333333333*t136*t137
    t13 = shear_decay_12*shear_decay_21
    t14 = 18.0*R
    t15 = 6.0*t4
    t16 = shear_decay_11*t15
    t17 = shear_decay_22*t15
    t18 = smooth*t15
    _26 = R*R
    t19 = _26
    t20 = 9.0*t19
    _27 = cools*cools
    t21 = _27
    _28 = loss*loss
    t22 = _28
    t23 = -4.0*t21*t22
    t24 = 18.0*R*shear_decay_11*shear_decay_22 + 18.0*R*shear_decay_11*smooth - R*t16 - R*t17 - R*t18 + 9.0*shear_decay_11*shear_decay_22*t19 + 9.0*shear_decay_11*shear_decay_22 + 9.0*shear_decay_11*smooth*t19 + 9.0*shear_decay_11*smooth - t13*t14 - t13*t20 - 9.0*t13 - t16 - t17 - t18 - t23
    _29 = 1/t24
    t25 = _29
    t26 = t14 + t20 + 9
    t27 = t25*t26
    t28 = t27*(shear_decay_22 + t12)
    t146 = t111*t144
    t147 = t0*t110*t113*t145
    shear_pull_2 = t134*t147 - t146*y
    t29 = shear_pull_1*t28
    expansion_direct = -0.2222222222222222*t108
    torque = 5.333333333333333*t126
    t148 = t133*y - 1
    t149 = t129*t134
    t150 = q - 1
    t36 = 2.0*q
    t37 = t36*y
    expansion_decay_11 = 5.333333333333333*eta0*t111*t121*t125*(t124 + t37 + 1) + 16.0*t113*t114*t134*t148 - 16.0*t140*t150 - 5.333333333333333*t148*t149
    t30 = expansion_decay_11 + t12
    _30 = 1/t30
    t31 = _30
    t32 = q*y
    t33 = t31*t32
    expansion_pull_1 = 3.3333333333333335*t111*t147*t148 + 0.05555555555555555*t142*t32 - 3.3333333333333335*t144*t150*y
    t34 = expansion_pull_1*t31
    t35 = t3*t34
    t154 = t111*t129
    t155 = 13.333333333333334*t111
    heat_decay_12 = -t115*t155 + t132*t155 - 8.88888888888889*t136 + 4.444444444444445*t154
    t151 = 7.0*y
    t152 = 24.0*r
    t153 = 4.0*r
    heat_decay_11 = 1.6*eta0*t120*t121*(-t151 + t153*y + t153 + 4) - 0.016666666666666666*t108*(33.0*r - 49) + 1.6*t113*t114*(t151 - 4) - 0.26666666666666666*t127*(t152*y + t152 - 61.0*y - 17) - 0.26666666666666666*t129*(35.0*y + 17)
    t157 = 0.3333333333333333*t108
    t158 = 6.0*r
    t159 = 2.0*r
    heat_decay_22 = -0.8888888888888888*t136*(-3.0*q + t158*y + t158 + t32 + y - 1) - 2.6666666666666665*t138*(4.0*q + 3) + 2.6666666666666665*t139*(t159*y + t159 + t37 + 3.0*y + 2) + 0.8888888888888888*t149*(t36 + 3) + t157
    t156 = 8.0*t111
    heat_decay_21 = t115*t156*y + 1.3333333333333333*t127*t137 - 8.0*t132*t135 - 1.3333333333333333*t154*(t118 + 3)
    t38 = heat_decay_12*heat_decay_21
    t39 = 24.0*loss
    t40 = cools*t39
    t41 = heat_decay_11*t40
    t42 = heat_decay_22*t40
    t43 = smooth*t40
    t44 = 18.0*R*heat_decay_11*heat_decay_22 + 18.0*R*heat_decay_11*smooth - R*t41 - R*t42 - R*t43 + 9.0*heat_decay_11*heat_decay_22*t19 + 9.0*heat_decay_11*heat_decay_22 + 9.0*heat_decay_11*smooth*t19 + 9.0*heat_decay_11*smooth - t14*t38 - t20*t38 + 64.0*t21*t22 - 9.0*t38 - t41 - t42 - t43
    _31 = 1/t44
    t45 = _31
    t46 = t26*t45
    t47 = heat_decay_21*t46
    t48 = 0.125*t0
    t49 = t32*t46
    t50 = 8.0*t5
    t51 = heat_decay_22 + smooth
    t52 = -t50 + t51
    t53 = -heat_decay_11
    t54 = -t50 - t53
    t160 = 2.5*t147*(t159 + 1)
    heat_pull_2 = 2.5*eta0*t0*t108*t143*y - t111*t160
    t55 = heat_pull_2*t46
    _32 = t108*t108
    heat_pull_1 = 2.5*eta0*t0*t108*t143 - _32*t48*(t159 - 1) - t160
    t56 = heat_pull_1*t46
    t57 = t54*t55
    t58 = t52*t56
    heat_handed_1 = 0.1*t141 + t144
    heat_handed_2 = 1.6666666666666667*t146
    t59 = heat_handed_2*t47
    t60 = heat_decay_12*heat_handed_1
    heat_direct = -2.6666666666666665*t110*t126 - t157
    t61 = heat_handed_2*t2
    t62 = heat_handed_1*t2
    t63 = 0.8333333333333334*t0
    t64 = 2.0*R
    t65 = 2.0*t4
    t66 = t4*t64
    t67 = 2.0*R*heat_decay_11*heat_decay_22 + 2.0*R*heat_decay_11*smooth + heat_decay_11*heat_decay_22*t19 + heat_decay_11*heat_decay_22 + heat_decay_11*smooth*t19 + heat_decay_11*smooth - heat_decay_11*t65 - heat_decay_11*t66 - heat_decay_22*t65 - heat_decay_22*t66 - smooth*t65 - smooth*t66 - t19*t38 - t23 - t38*t64 - t38
    _33 = 1/t67
    t68 = _33
    t69 = t19 + t64 + 1
    t70 = t68*t69
    t71 = t5*t70
    t72 = t63*t71
    t73 = t38*t46
    t74 = t38*t49
    t75 = 0.5*t0
    t76 = t71*t75
    t77 = 6.0*t5
    t78 = -t53 - t77
    t79 = t70*t78
    t80 = t5*t79
    t81 = t47*t63
    t82 = t52*t71
    t83 = t49*t54
    t84 = heat_decay_12*t76
    t85 = t51 - t77
    t86 = t49*t85
    t87 = t46*t52
    t88 = t72*t73 + t72*t85*t87 + t74*t76 + t75*t80*t83 - t80*t81 - t81*t82 - t83*t84 - t84*t86
    r_minus_1 = r - 1
    t161 = 0.25*r_minus_1*t141
    t162 = 5.0*t147
    t163 = r*t162
    density_pull_1 = 5.0*eta0*r*t0*t143 - r*t161 - t163
    density_pull_2 = 5.0*eta0*r*t0*t143*y - t111*t163
    t89 = density_pull_1*t70*t85
    t90 = density_pull_2*t70*t78
    t91 = 4.0*t5
    t92 = t70*t91
    t93 = t38*t56
    t94 = t38*t55
    t95 = -4.0*cools*heat_decay_12*heat_pull_2*loss*t26*t3*t45*t54*t68*t69 - 4.0*cools*heat_decay_12*heat_pull_2*loss*t26*t3*t45*t68*t69*t85 - 4.0*cools*heat_decay_21*heat_pull_1*loss*t26*t3*t45*t52*t68*t69 - 4.0*cools*heat_decay_21*heat_pull_1*loss*t26*t3*t45*t68*t69*t78 + t57*t79*t91 + t58*t85*t92 + t92*t93 + t92*t94
    t96 = 10.0*t71
    t97 = t70*t77
    t98 = 10.0*t59
    t99 = t60*t97
    t100 = heat_handed_1*t73*t96 + heat_handed_1*t85*t87*t96 + heat_handed_2*t49*t54*t77*t79 + heat_handed_2*t74*t97 - t80*t98 - t82*t98 - t83*t99 - t86*t99
    t101 = 48.0*t1
    t102 = t101*t71
    t103 = heat_handed_1*t102
    t104 = -48.0*cools*heat_decay_12*heat_handed_1*heat_pull_2*loss*t1*t26*t3*t45*t54*t68*t69 - 48.0*cools*heat_decay_12*heat_handed_1*heat_pull_2*loss*t1*t26*t3*t45*t68*t69*t85 - 48.0*cools*heat_decay_21*heat_handed_2*heat_pull_1*loss*t1*t26*t3*t45*t52*t68*t69 - 48.0*cools*heat_decay_21*heat_handed_2*heat_pull_1*loss*t1*t26*t3*t45*t68*t69*t78 + heat_handed_2*t101*t57*t80 + heat_handed_2*t102*t94 + t103*t58*t85 + t103*t93
    t105 = 6.0*t1
    loss_lag = -24.0*t109*t138 + 8.0*t109*t149 + 24.0*t111*t131 - t126*t156
    loss_expansion = t109*t111*t162 - 5.0*t110*t144 + t161
    t106 = heat_decay_11 + t51
    _34 = 1/t26
    t107 = _34
    return (
        0.0,
        1.0,
        0.0,
        0.0,
        0.0,
        push*t2,
        t7*t8,
        -t9,
        0.0,
        0.0,
        shear_handed_1*t7,
        -t10 - t11*t9,
        t28*t8,
        shear_decay_12*shear_pull_2*t27 - t29,
        0.0,
        0.0,
        shear_handed_1*t28,
        12.0*shear_decay_12*shear_handed_1*shear_pull_2*t1*t25*t26 - t10 - t11*t29,
        0.0,
        0.0,
        -expansion_direct*t2,
        0.0,
        0.0,
        3.0*t1*torque,
        0.16666666666666666*t0*t3*t33,
        push*t3*t31*t37 + 3.0*t35,
        36.0*push*t1*t35,
        -heat_decay_12*t48*t49 + 0.125*q*t0*t26*t45*t54*y + 0.20833333333333334*t0*t26*t45*t52 - 0.20833333333333334*t0*t47,
        heat_decay_12*t55 + heat_decay_21*t56 - t57 - t58,
        0.0,
        0.0,
        2.5*heat_handed_1*t26*t45*t52 + 1.5*heat_handed_2*q*t26*t45*t54*y - 1.5*t49*t60 - 2.5*t59,
        12.0*heat_decay_12*heat_handed_1*heat_pull_2*t1*t26*t45 + 12.0*heat_decay_21*heat_handed_2*heat_pull_1*t1*t26*t45 - heat_direct*t2 - t57*t61 - t58*t62,
        t88,
        density_pull_1*heat_decay_21*t68*t69 + density_pull_2*heat_decay_12*t68*t69 - t89 - t90 - t95,
        0.0,
        0.0,
        t100,
        12.0*density_pull_1*heat_decay_21*heat_handed_2*t1*t68*t69 + 12.0*density_pull_2*heat_decay_12*heat_handed_1*t1*t68*t69 - t104 - t61*t90 - t62*t89,
        t88,
        0.5*density_pull_1*heat_decay_21*t68*t69 + 0.5*density_pull_2*heat_decay_12*t68*t69 - 0.5*t89 - 0.5*t90 - t95,
        0.0,
        0.0,
        t100,
        6.0*density_pull_1*heat_decay_21*heat_handed_2*t1*t68*t69 + 6.0*density_pull_2*heat_decay_12*heat_handed_1*t1*t68*t69 - heat_handed_1*t105*t89 - heat_handed_2*t105*t90 - t104,
        0.0,
        0.0,
        t1*t39,
        0.0,
        0.6666666666666666*loss_lag*t33,
        loss_expansion*t2 + loss_lag*t2*t34,
        t106 - 16.0*t5,
        t107*t44,
        t30,
        t30,
        t106 - 12.0*t5,
        t67/t69,
        shear_decay_11 + shear_decay_22 + smooth - t91,
        t107*t24,
    )


def _transport_3d(a: Any) -> Any:
    b = np.empty((59, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i], b[6, i], b[7, i], b[8, i], b[9, i], b[10, i], b[11, i], b[12, i], b[13, i], b[14, i], b[15, i], b[16, i], b[17, i], b[18, i], b[19, i], b[20, i], b[21, i], b[22, i], b[23, i], b[24, i], b[25, i], b[26, i], b[27, i], b[28, i], b[29, i], b[30, i], b[31, i], b[32, i], b[33, i], b[34, i], b[35, i], b[36, i], b[37, i], b[38, i], b[39, i], b[40, i], b[41, i], b[42, i], b[43, i], b[44, i], b[45, i], b[46, i], b[47, i], b[48, i], b[49, i], b[50, i], b[51, i], b[52, i], b[53, i], b[54, i], b[55, i], b[56, i], b[57, i], b[58, i],) = transport_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i])
    return b


def law_transport_3d(r: Any, q: Any, R: Any, loss: Any, cools: Any, smooth: Any, integral_1_3_1: Any, integral_1_3_2: Any, integral_1_5_1: Any, integral_1_5_2: Any, integral_2_3_1: Any, integral_2_3_2: Any) -> tuple[Any, ...]:
    """Transport coefficients per particle at unit mass, radius and T_tr, each as the A, B, C of A / b + B + C b, where b is the volume fraction times the contact value. loss is that of model E's rates; cools and smooth are 0 or 1."""
    _0 = sqrt(3.141592653589793)
    t0 = _0
    t108 = r + 1
    t133 = t0*t108
    push = 0.16666666666666666*t133
    _1 = 1/t0
    t1 = _1
    t2 = 12.0*t1
    _2 = 1/q
    t111 = _2
    y = R*t111
    t112 = y + 3
    t113 = 3.2*integral_1_5_2
    t114 = 5.0*y
    t115 = t114 + 6
    t110 = y + 1
    _3 = 1/t110
    t116 = _3
    t117 = 3.0*r
    t118 = 9.0*r
    t119 = -y
    t120 = integral_1_3_1*t116
    t121 = 1.0666666666666667*t120
    shear_decay_11 = 0.5333333333333333*integral_1_3_2*t115 + 3.2*integral_1_5_1*t116*(t112 + t117*y + t117) - 0.2*t108*(r - 3) - t112*t113 - t121*(t118*y + t118 + t119 + 3)
    _4 = 3.0*R + 3
    _5 = 1/_4
    t3 = _5
    t4 = cools*loss
    t5 = t3*t4
    t6 = 2.0*t5
    _6 = shear_decay_11 - t6
    _7 = 1/_6
    t7 = _7
    t8 = 0.08333333333333333*t0
    t132 = integral_2_3_1*t0
    t134 = t133*(t117 - 1)
    shear_pull_1 = integral_2_3_2*t0*t110 - 0.5*t132*(t117 + 2) - 0.03333333333333333*t134
    t9 = shear_pull_1*t7
    shear_handed_1 = 1.5*t132 + 0.06666666666666667*t133
    shear_direct = -0.8*integral_1_3_1 - 0.13333333333333333*t108
    t10 = shear_direct*t2
    t11 = shear_handed_1*t2
    t122 = 0.5333333333333333*integral_1_3_2
    _8 = q*q
    t124 = _8
    _9 = 1/t124
    t125 = _9
    t129 = integral_1_5_2*t125
    t123 = integral_1_5_1*t116
    t130 = t111*t123
    t131 = t130*y
    shear_decay_22 = t111*t121*(y + 5) + t122*t125 - 6.4*t129 + 6.4*t131
    t12 = smooth - t6
    shear_decay_12 = t113 + 2.1333333333333333*t120 + t122 - 3.2*t123
    _10 = y*y
    t126 = _10
    t127 = t111*t120
    t128 = y*(t114 + 1)
    shear_decay_21 = 0.5333333333333333*integral_1_3_2*t115*t125 + 3.2*integral_1_5_1*t111*t116*t126 - t113*t125*y - 0.5333333333333333*t127*t128
    t13 = shear_decay_12*shear_decay_21
    t14 = 18.0*R
    t15 = 6.0*t4
    t16 = shear_decay_11*t15
    t17 = shear_decay_22*t15
    t18 = smooth*t15
    _11 = R*R
    t19 = _11
    t20 = 9.0*t19
    _12 = cools*cools
    t21 = _12
    _13 = loss*loss
    t22 = _13
    t23 = -4.0*t21*t22
    t24 = 18.0*R*shear_decay_11*shear_decay_22 + 18.0*R*shear_decay_11*smooth - R*t16 - R*t17 - R*t18 + 9.0*shear_decay_11*shear_decay_22*t19 + 9.0*shear_decay_11*shear_decay_22 + 9.0*shear_decay_11*smooth*t19 + 9.0*shear_decay_11*smooth - t13*t14 - t13*t20 - 9.0*t13 - t16 - t17 - t18 - t23
    _14 = 1/t24
    t25 = _14
    t26 = t14 + t20 + 9
    t27 = t25*t26
    t28 = t27*(shear_decay_22 + t12)
    t135 = t111*t132
    shear_pull_2 = integral_2_3_2*t0*t110*t125 - t135*y
    t29 = shear_pull_1*t28
    expansion_direct = -0.2222222222222222*t108
    t139 = 5.333333333333333*integral_1_3_1
    torque = t139
    t136 = t124*y - 1
    t137 = integral_1_3_2*t125
    t138 = q - 1
    t36 = 2.0*q
    t37 = t36*y
    expansion_decay_11 = t111*t116*t139*(t119 + t37 + 1) + 16.0*t129*t136 - 16.0*t131*t138 - 5.333333333333333*t136*t137
    t30 = expansion_decay_11 + t12
    _15 = 1/t30
    t31 = _15
    t32 = q*y
    t33 = t31*t32
    t140 = integral_2_3_2*t0*t110
    expansion_pull_1 = 3.3333333333333335*t111*t136*t140 - 3.3333333333333335*t132*t138*y + 0.05555555555555555*t134*t32
    t34 = expansion_pull_1*t31
    t35 = t3*t34
    heat_decay_12 = 4.444444444444445*integral_1_3_2*t111 + 13.333333333333334*integral_1_5_1*t111*t116 - 13.333333333333334*integral_1_5_2*t111 - 8.88888888888889*t127
    t141 = 7.0*y
    t142 = 24.0*r
    t143 = 4.0*r
    heat_decay_11 = -0.26666666666666666*integral_1_3_2*(35.0*y + 17) + 1.6*integral_1_5_1*t116*(-t141 + t143*y + t143 + 4) + 1.6*integral_1_5_2*(t141 - 4) - 0.016666666666666666*t108*(33.0*r - 49) - 0.26666666666666666*t120*(t142*y + t142 - 61.0*y - 17)
    t145 = 0.3333333333333333*t108
    t146 = 6.0*r
    t147 = 2.0*r
    heat_decay_22 = -0.8888888888888888*t127*(-3.0*q + t146*y + t146 + t32 + y - 1) - 2.6666666666666665*t129*(4.0*q + 3) + 2.6666666666666665*t130*(t147*y + t147 + t37 + 3.0*y + 2) + 0.8888888888888888*t137*(t36 + 3) + t145
    t144 = 8.0*t111
    heat_decay_21 = -1.3333333333333333*integral_1_3_2*t111*(t114 + 3) + integral_1_5_2*t144*y + 1.3333333333333333*t120*t128 - 8.0*t123*t126
    t38 = heat_decay_12*heat_decay_21
    t39 = 24.0*loss
    t40 = cools*t39
    t41 = heat_decay_11*t40
    t42 = heat_decay_22*t40
    t43 = smooth*t40
    t44 = 18.0*R*heat_decay_11*heat_decay_22 + 18.0*R*heat_decay_11*smooth - R*t41 - R*t42 - R*t43 + 9.0*heat_decay_11*heat_decay_22*t19 + 9.0*heat_decay_11*heat_decay_22 + 9.0*heat_decay_11*smooth*t19 + 9.0*heat_decay_11*smooth - t14*t38 - t20*t38 + 64.0*t21*t22 - 9.0*t38 - t41 - t42 - t43
    _16 = 1/t44
    t45 = _16
    t46 = t26*t45
    t47 = heat_decay_21*t46
    t48 = 0.125*t0
    t49 = t32*t46
    t50 = 8.0*t5
    t51 = heat_decay_22 + smooth
    t52 = -t50 + t51
    t53 = -heat_decay_11
    t54 = -t50 - t53
    t148 = 2.5*t140*(t147 + 1)
    heat_pull_2 = 2.5*t108*t132*y - t111*t148
    t55 = heat_pull_2*t46
    _17 = t108*t108
    heat_pull_1 = 2.5*integral_2_3_1*t0*t108 - _17*t48*(t147 - 1) - t148
    t56 = heat_pull_1*t46
    t57 = t54*t55
    t58 = t52*t56
    heat_handed_1 = t132 + 0.1*t133
    heat_handed_2 = 1.6666666666666667*t135
    t59 = heat_handed_2*t47
    t60 = heat_decay_12*heat_handed_1
    heat_direct = -2.6666666666666665*integral_1_3_1*t110 - t145
    t61 = heat_handed_2*t2
    t62 = heat_handed_1*t2
    t63 = 0.8333333333333334*t0
    t64 = 2.0*R
    t65 = 2.0*t4
    t66 = t4*t64
    t67 = 2.0*R*heat_decay_11*heat_decay_22 + 2.0*R*heat_decay_11*smooth + heat_decay_11*heat_decay_22*t19 + heat_decay_11*heat_decay_22 + heat_decay_11*smooth*t19 + heat_decay_11*smooth - heat_decay_11*t65 - heat_decay_11*t66 - heat_decay_22*t65 - heat_decay_22*t66 - smooth*t65 - smooth*t66 - t19*t38 - t23 - t38*t64 - t38
    _18 = 1/t67
    t68 = _18
    t69 = t19 + t64 + 1
    t70 = t68*t69
    t71 = t5*t70
    t72 = t63*t71
    t73 = t38*t46
    t74 = t38*t49
    t75 = 0.5*t0
    t76 = t71*t75
    t77 = 6.0*t5
    t78 = -t53 - t77
    t79 = t70*t78
    t80 = t5*t79
    t81 = t47*t63
    t82 = t52*t71
    t83 = t49*t54
    t84 = heat_decay_12*t76
    t85 = t51 - t77
    t86 = t49*t85
    t87 = t46*t52
    t88 = t72*t73 + t72*t85*t87 + t74*t76 + t75*t80*t83 - t80*t81 - t81*t82 - t83*t84 - t84*t86
    t149 = 5.0*t140
    t150 = r*t149
    r_minus_1 = r - 1
    t151 = 0.25*r_minus_1*t133
    density_pull_1 = 5.0*integral_2_3_1*r*t0 - r*t151 - t150
    density_pull_2 = r*t114*t132 - t111*t150
    t89 = density_pull_1*t70*t85
    t90 = density_pull_2*t70*t78
    t91 = 4.0*t5
    t92 = t70*t91
    t93 = t38*t56
    t94 = t38*t55
    t95 = -4.0*cools*heat_decay_12*heat_pull_2*loss*t26*t3*t45*t54*t68*t69 - 4.0*cools*heat_decay_12*heat_pull_2*loss*t26*t3*t45*t68*t69*t85 - 4.0*cools*heat_decay_21*heat_pull_1*loss*t26*t3*t45*t52*t68*t69 - 4.0*cools*heat_decay_21*heat_pull_1*loss*t26*t3*t45*t68*t69*t78 + t57*t79*t91 + t58*t85*t92 + t92*t93 + t92*t94
    t96 = 10.0*t71
    t97 = t70*t77
    t98 = 10.0*t59
    t99 = t60*t97
    t100 = heat_handed_1*t73*t96 + heat_handed_1*t85*t87*t96 + heat_handed_2*t49*t54*t77*t79 + heat_handed_2*t74*t97 - t80*t98 - t82*t98 - t83*t99 - t86*t99
    t101 = 48.0*t1
    t102 = t101*t71
    t103 = heat_handed_1*t102
    t104 = -48.0*cools*heat_decay_12*heat_handed_1*heat_pull_2*loss*t1*t26*t3*t45*t54*t68*t69 - 48.0*cools*heat_decay_12*heat_handed_1*heat_pull_2*loss*t1*t26*t3*t45*t68*t69*t85 - 48.0*cools*heat_decay_21*heat_handed_2*heat_pull_1*loss*t1*t26*t3*t45*t52*t68*t69 - 48.0*cools*heat_decay_21*heat_handed_2*heat_pull_1*loss*t1*t26*t3*t45*t68*t69*t78 + heat_handed_2*t101*t57*t80 + heat_handed_2*t102*t94 + t103*t58*t85 + t103*t93
    t105 = 6.0*t1
    t109 = q + 1
    loss_lag = -integral_1_3_1*t144 + 8.0*integral_1_3_2*t109*t125 + 24.0*integral_1_5_1*t111 - 24.0*t109*t129
    loss_expansion = t109*t111*t149 - 5.0*t110*t132 + t151
    t106 = heat_decay_11 + t51
    _19 = 1/t26
    t107 = _19
    return (
        0.0,
        1.0,
        0.0,
        0.0,
        0.0,
        push*t2,
        t7*t8,
        -t9,
        0.0,
        0.0,
        shear_handed_1*t7,
        -t10 - t11*t9,
        t28*t8,
        shear_decay_12*shear_pull_2*t27 - t29,
        0.0,
        0.0,
        shear_handed_1*t28,
        12.0*shear_decay_12*shear_handed_1*shear_pull_2*t1*t25*t26 - t10 - t11*t29,
        0.0,
        0.0,
        -expansion_direct*t2,
        0.0,
        0.0,
        3.0*t1*torque,
        0.16666666666666666*t0*t3*t33,
        push*t3*t31*t37 + 3.0*t35,
        36.0*push*t1*t35,
        -heat_decay_12*t48*t49 + 0.125*q*t0*t26*t45*t54*y + 0.20833333333333334*t0*t26*t45*t52 - 0.20833333333333334*t0*t47,
        heat_decay_12*t55 + heat_decay_21*t56 - t57 - t58,
        0.0,
        0.0,
        2.5*heat_handed_1*t26*t45*t52 + 1.5*heat_handed_2*q*t26*t45*t54*y - 1.5*t49*t60 - 2.5*t59,
        12.0*heat_decay_12*heat_handed_1*heat_pull_2*t1*t26*t45 + 12.0*heat_decay_21*heat_handed_2*heat_pull_1*t1*t26*t45 - heat_direct*t2 - t57*t61 - t58*t62,
        t88,
        density_pull_1*heat_decay_21*t68*t69 + density_pull_2*heat_decay_12*t68*t69 - t89 - t90 - t95,
        0.0,
        0.0,
        t100,
        12.0*density_pull_1*heat_decay_21*heat_handed_2*t1*t68*t69 + 12.0*density_pull_2*heat_decay_12*heat_handed_1*t1*t68*t69 - t104 - t61*t90 - t62*t89,
        t88,
        0.5*density_pull_1*heat_decay_21*t68*t69 + 0.5*density_pull_2*heat_decay_12*t68*t69 - 0.5*t89 - 0.5*t90 - t95,
        0.0,
        0.0,
        t100,
        6.0*density_pull_1*heat_decay_21*heat_handed_2*t1*t68*t69 + 6.0*density_pull_2*heat_decay_12*heat_handed_1*t1*t68*t69 - heat_handed_1*t105*t89 - heat_handed_2*t105*t90 - t104,
        0.0,
        0.0,
        t1*t39,
        0.0,
        0.6666666666666666*loss_lag*t33,
        loss_expansion*t2 + loss_lag*t2*t34,
        t106 - 16.0*t5,
        t107*t44,
        t30,
        t30,
        t106 - 12.0*t5,
        t67/t69,
        shear_decay_11 + shear_decay_22 + smooth - t91,
        t107*t24,
    )


def _law_transport_3d(a: Any) -> Any:
    b = np.empty((59, a.shape[1]))
    for i in range(a.shape[1]):
        (b[0, i], b[1, i], b[2, i], b[3, i], b[4, i], b[5, i], b[6, i], b[7, i], b[8, i], b[9, i], b[10, i], b[11, i], b[12, i], b[13, i], b[14, i], b[15, i], b[16, i], b[17, i], b[18, i], b[19, i], b[20, i], b[21, i], b[22, i], b[23, i], b[24, i], b[25, i], b[26, i], b[27, i], b[28, i], b[29, i], b[30, i], b[31, i], b[32, i], b[33, i], b[34, i], b[35, i], b[36, i], b[37, i], b[38, i], b[39, i], b[40, i], b[41, i], b[42, i], b[43, i], b[44, i], b[45, i], b[46, i], b[47, i], b[48, i], b[49, i], b[50, i], b[51, i], b[52, i], b[53, i], b[54, i], b[55, i], b[56, i], b[57, i], b[58, i],) = law_transport_3d(a[0, i], a[1, i], a[2, i], a[3, i], a[4, i], a[5, i], a[6, i], a[7, i], a[8, i], a[9, i], a[10, i], a[11, i])
    return b


KERNELS = {
    "transport_2d": (transport_2d, _transport_2d, {'pressure_kinetic': slice(0, 3, None), 'pressure_collisional': slice(3, 6, None), 'shear_viscosity_kinetic': slice(6, 9, None), 'shear_viscosity_collisional': slice(9, 12, None), 'anisotropic_shear_viscosity_kinetic': slice(12, 15, None), 'anisotropic_shear_viscosity_collisional': slice(15, 18, None), 'bulk_viscosity_collisional': slice(18, 21, None), 'spin_viscosity_collisional': slice(21, 24, None), 'relaxation_viscosity_collisional': slice(24, 27, None), 'conductivity_kinetic': slice(27, 30, None), 'conductivity_collisional': slice(30, 33, None), 'dufour_kinetic': slice(33, 36, None), 'dufour_collisional': slice(36, 39, None), 'dufour_slope_kinetic': slice(39, 42, None), 'dufour_slope_collisional': slice(42, 45, None), 'dissipation_rate_collisional': slice(45, 48, None), 'dissipation_div_u_collisional': slice(48, 51, None), 'margins': slice(51, 59, None)}, 59, 868),
    "law_transport_2d": (law_transport_2d, _law_transport_2d, {'pressure_kinetic': slice(0, 3, None), 'pressure_collisional': slice(3, 6, None), 'shear_viscosity_kinetic': slice(6, 9, None), 'shear_viscosity_collisional': slice(9, 12, None), 'anisotropic_shear_viscosity_kinetic': slice(12, 15, None), 'anisotropic_shear_viscosity_collisional': slice(15, 18, None), 'bulk_viscosity_collisional': slice(18, 21, None), 'spin_viscosity_collisional': slice(21, 24, None), 'relaxation_viscosity_collisional': slice(24, 27, None), 'conductivity_kinetic': slice(27, 30, None), 'conductivity_collisional': slice(30, 33, None), 'dufour_kinetic': slice(33, 36, None), 'dufour_collisional': slice(36, 39, None), 'dufour_slope_kinetic': slice(39, 42, None), 'dufour_slope_collisional': slice(42, 45, None), 'dissipation_rate_collisional': slice(45, 48, None), 'dissipation_div_u_collisional': slice(48, 51, None), 'margins': slice(51, 59, None)}, 59, 672),
    "transport_3d": (transport_3d, _transport_3d, {'pressure_kinetic': slice(0, 3, None), 'pressure_collisional': slice(3, 6, None), 'shear_viscosity_kinetic': slice(6, 9, None), 'shear_viscosity_collisional': slice(9, 12, None), 'anisotropic_shear_viscosity_kinetic': slice(12, 15, None), 'anisotropic_shear_viscosity_collisional': slice(15, 18, None), 'bulk_viscosity_collisional': slice(18, 21, None), 'spin_viscosity_collisional': slice(21, 24, None), 'relaxation_viscosity_collisional': slice(24, 27, None), 'conductivity_kinetic': slice(27, 30, None), 'conductivity_collisional': slice(30, 33, None), 'dufour_kinetic': slice(33, 36, None), 'dufour_collisional': slice(36, 39, None), 'dufour_slope_kinetic': slice(39, 42, None), 'dufour_slope_collisional': slice(42, 45, None), 'dissipation_rate_collisional': slice(45, 48, None), 'dissipation_div_u_collisional': slice(48, 51, None), 'margins': slice(51, 59, None)}, 59, 966),
    "law_transport_3d": (law_transport_3d, _law_transport_3d, {'pressure_kinetic': slice(0, 3, None), 'pressure_collisional': slice(3, 6, None), 'shear_viscosity_kinetic': slice(6, 9, None), 'shear_viscosity_collisional': slice(9, 12, None), 'anisotropic_shear_viscosity_kinetic': slice(12, 15, None), 'anisotropic_shear_viscosity_collisional': slice(15, 18, None), 'bulk_viscosity_collisional': slice(18, 21, None), 'spin_viscosity_collisional': slice(21, 24, None), 'relaxation_viscosity_collisional': slice(24, 27, None), 'conductivity_kinetic': slice(27, 30, None), 'conductivity_collisional': slice(30, 33, None), 'dufour_kinetic': slice(33, 36, None), 'dufour_collisional': slice(36, 39, None), 'dufour_slope_kinetic': slice(39, 42, None), 'dufour_slope_collisional': slice(42, 45, None), 'dissipation_rate_collisional': slice(45, 48, None), 'dissipation_div_u_collisional': slice(48, 51, None), 'margins': slice(51, 59, None)}, 59, 838),
}
