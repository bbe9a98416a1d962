Attribute VB_Name = "udfs"
' xlnsf 0.2.0: worksheet functions for negative skin friction on piles.
' Generated from the Python catalogue; do not edit. It needs a function XLPy, as xlwings provides.
Option Explicit

Private Const ERROR_MARK As String = "#NSFERR:"
Private Const VALUE_ERROR As Long = 2015
Private Const DOWN As Long = 1
Private Const ACROSS As Long = 2

Private python As Object
Private startFailure As String
Private lastFailure As String

Public Function NSF_AASHTO_DRAG_FACTOR(method, bound)
    NSF_AASHTO_DRAG_FACTOR = Dispatch("NSF_AASHTO_DRAG_FACTOR", Array(Plain(method), Plain(bound)))
End Function

Public Function NSF_AASHTO_GEOTECHNICAL(load_, live_load, toe, shaft_total, resistance_factor, Optional load_factor, Optional live_factor)
    NSF_AASHTO_GEOTECHNICAL = Dispatch("NSF_AASHTO_GEOTECHNICAL", Array(Plain(load_), Plain(live_load), Plain(toe), Plain(shaft_total), Plain(resistance_factor), Plain(load_factor), Plain(live_factor)))
End Function

Public Function NSF_AASHTO_STRUCTURAL(load_, live_load, resistance, Optional load_factor, Optional live_factor)
    NSF_AASHTO_STRUCTURAL = Dispatch("NSF_AASHTO_STRUCTURAL", Array(Plain(load_), Plain(live_load), Plain(resistance), Plain(load_factor), Plain(live_factor)))
End Function

Public Function NSF_ALLOWABLE_LOAD(layers, pile, code)
    NSF_ALLOWABLE_LOAD = Dispatch("NSF_ALLOWABLE_LOAD", Array(Plain(layers), Plain(pile), Plain(code)))
End Function

Public Function NSF_ALPHA_FLEMING(cu, sigma_v)
    NSF_ALPHA_FLEMING = Dispatch("NSF_ALPHA_FLEMING", Array(Plain(cu), Plain(sigma_v)))
End Function

Public Function NSF_AXIAL_FORCE(layers, pile, depth)
    NSF_AXIAL_FORCE = Dispatch("NSF_AXIAL_FORCE", Array(Plain(layers), Plain(pile), Plain(depth)))
End Function

Public Function NSF_BETA(ks, delta)
    NSF_BETA = Dispatch("NSF_BETA", Array(Plain(ks), Plain(delta)))
End Function

Public Function NSF_BETA_CLAY(ocr, Optional strength_ratio)
    NSF_BETA_CLAY = Dispatch("NSF_BETA_CLAY", Array(Plain(ocr), Plain(strength_ratio)))
End Function

Public Function NSF_BLOCK_DRAG(width, length, thickness, shear, unit_weight)
    NSF_BLOCK_DRAG = Dispatch("NSF_BLOCK_DRAG", Array(Plain(width), Plain(length), Plain(thickness), Plain(shear), Plain(unit_weight)))
End Function

Public Function NSF_BLOCK_DRAG_LOAD(layers, pile)
    NSF_BLOCK_DRAG_LOAD = Dispatch("NSF_BLOCK_DRAG_LOAD", Array(Plain(layers), Plain(pile)))
End Function

Public Function NSF_CHART(x, xs, ys)
    NSF_CHART = Dispatch("NSF_CHART", Array(Plain(x), Plain(xs), Plain(ys)))
End Function

Public Function NSF_CHECK_TABLE(layers, pile, Optional rows)
    NSF_CHECK_TABLE = Dispatch("NSF_CHECK_TABLE", Array(Plain(layers), Plain(pile), Plain(rows)))
End Function

Public Function NSF_CHIN(loads, settlements)
    NSF_CHIN = Dispatch("NSF_CHIN", Array(Plain(loads), Plain(settlements)))
End Function

Public Function NSF_CODE_TABLE(layers, pile, Optional codes, Optional planes)
    NSF_CODE_TABLE = Dispatch("NSF_CODE_TABLE", Array(Plain(layers), Plain(pile), Plain(codes), Plain(planes)))
End Function

Public Function NSF_COMPARE_CODES(layers, pile, Optional codes)
    NSF_COMPARE_CODES = Dispatch("NSF_COMPARE_CODES", Array(Plain(layers), Plain(pile), Plain(codes)))
End Function

Public Function NSF_CONSOLIDATION_DEGREE(time_factor)
    NSF_CONSOLIDATION_DEGREE = Dispatch("NSF_CONSOLIDATION_DEGREE", Array(Plain(time_factor)))
End Function

Public Function NSF_CP4_ALLOWABLE(toe, shaft, drag, eta, safety_factor)
    NSF_CP4_ALLOWABLE = Dispatch("NSF_CP4_ALLOWABLE", Array(Plain(toe), Plain(shaft), Plain(drag), Plain(eta), Plain(safety_factor)))
End Function

Public Function NSF_CP4_CAPACITY(toe, shaft_total, rule)
    NSF_CP4_CAPACITY = Dispatch("NSF_CP4_CAPACITY", Array(Plain(toe), Plain(shaft_total), Plain(rule)))
End Function

Public Function NSF_CP4_GEOTECHNICAL(load_, toe, shaft, drag, eta, safety_factor)
    NSF_CP4_GEOTECHNICAL = Dispatch("NSF_CP4_GEOTECHNICAL", Array(Plain(load_), Plain(toe), Plain(shaft), Plain(drag), Plain(eta), Plain(safety_factor)))
End Function

Public Function NSF_CP4_SAFETY_FACTOR(load_, toe, shaft, drag, eta)
    NSF_CP4_SAFETY_FACTOR = Dispatch("NSF_CP4_SAFETY_FACTOR", Array(Plain(load_), Plain(toe), Plain(shaft), Plain(drag), Plain(eta)))
End Function

Public Function NSF_CP4_STRUCTURAL(load_, drag, eta, fcu, area, Optional stress_limit)
    NSF_CP4_STRUCTURAL = Dispatch("NSF_CP4_STRUCTURAL", Array(Plain(load_), Plain(drag), Plain(eta), Plain(fcu), Plain(area), Plain(stress_limit)))
End Function

Public Function NSF_CP4_STRUCTURAL_CAPACITY(fcu, area, Optional stress_limit)
    NSF_CP4_STRUCTURAL_CAPACITY = Dispatch("NSF_CP4_STRUCTURAL_CAPACITY", Array(Plain(fcu), Plain(area), Plain(stress_limit)))
End Function

Public Function NSF_CP4_ULTIMATE(load_, toe, shaft_total, rule)
    NSF_CP4_ULTIMATE = Dispatch("NSF_CP4_ULTIMATE", Array(Plain(load_), Plain(toe), Plain(shaft_total), Plain(rule)))
End Function

Public Function NSF_DAVISSON(loads, settlements, length, ea, size)
    NSF_DAVISSON = Dispatch("NSF_DAVISSON", Array(Plain(loads), Plain(settlements), Plain(length), Plain(ea), Plain(size)))
End Function

Public Function NSF_DAVISSON_LINE(load_, length, ea, size)
    NSF_DAVISSON_LINE = Dispatch("NSF_DAVISSON_LINE", Array(Plain(load_), Plain(length), Plain(ea), Plain(size)))
End Function

Public Function NSF_DELTA_RATIO(material, density)
    NSF_DELTA_RATIO = Dispatch("NSF_DELTA_RATIO", Array(Plain(material), Plain(density)))
End Function

Public Function NSF_DENSITY(n)
    NSF_DENSITY = Dispatch("NSF_DENSITY", Array(Plain(n)))
End Function

Public Function NSF_DEPTH_TABLE(layers, pile, Optional step_)
    NSF_DEPTH_TABLE = Dispatch("NSF_DEPTH_TABLE", Array(Plain(layers), Plain(pile), Plain(step_)))
End Function

Public Function NSF_DOWNDRAG(layers, pile)
    NSF_DOWNDRAG = Dispatch("NSF_DOWNDRAG", Array(Plain(layers), Plain(pile)))
End Function

Public Function NSF_DOWNDRAG_AT(layers, pile, depth)
    NSF_DOWNDRAG_AT = Dispatch("NSF_DOWNDRAG_AT", Array(Plain(layers), Plain(pile), Plain(depth)))
End Function

Public Function NSF_DOWNDRAG_FORCE(layers, pile)
    NSF_DOWNDRAG_FORCE = Dispatch("NSF_DOWNDRAG_FORCE", Array(Plain(layers), Plain(pile)))
End Function

Public Function NSF_DOWNDRAG_FORCE_AT(layers, pile, depth)
    NSF_DOWNDRAG_FORCE_AT = Dispatch("NSF_DOWNDRAG_FORCE_AT", Array(Plain(layers), Plain(pile), Plain(depth)))
End Function

Public Function NSF_DOWNDRAG_PLANE(layers, pile)
    NSF_DOWNDRAG_PLANE = Dispatch("NSF_DOWNDRAG_PLANE", Array(Plain(layers), Plain(pile)))
End Function

Public Function NSF_DOWNDRAG_TABLE(layers, pile, Optional step_)
    NSF_DOWNDRAG_TABLE = Dispatch("NSF_DOWNDRAG_TABLE", Array(Plain(layers), Plain(pile), Plain(step_)))
End Function

Public Function NSF_DRAG_LOAD(layers, pile)
    NSF_DRAG_LOAD = Dispatch("NSF_DRAG_LOAD", Array(Plain(layers), Plain(pile)))
End Function

Public Function NSF_EC7_ACTION_FACTOR(action, factor_set)
    NSF_EC7_ACTION_FACTOR = Dispatch("NSF_EC7_ACTION_FACTOR", Array(Plain(action), Plain(factor_set)))
End Function

Public Function NSF_EC7_DESIGN_DRAG(drag, drainage, Optional factor)
    NSF_EC7_DESIGN_DRAG = Dispatch("NSF_EC7_DESIGN_DRAG", Array(Plain(drag), Plain(drainage), Plain(factor)))
End Function

Public Function NSF_EC7_DRAG_LOAD(layers, pile)
    NSF_EC7_DRAG_LOAD = Dispatch("NSF_EC7_DRAG_LOAD", Array(Plain(layers), Plain(pile)))
End Function

Public Function NSF_EC7_FACTOR(factor, pile_type, factor_set, annex, Optional sls_verified)
    NSF_EC7_FACTOR = Dispatch("NSF_EC7_FACTOR", Array(Plain(factor), Plain(pile_type), Plain(factor_set), Plain(annex), Plain(sls_verified)))
End Function

Public Function NSF_EC7_GEOTECHNICAL(load_, design_drag, toe, shaft, model_factor, gamma_g, gamma_s, gamma_b)
    NSF_EC7_GEOTECHNICAL = Dispatch("NSF_EC7_GEOTECHNICAL", Array(Plain(load_), Plain(design_drag), Plain(toe), Plain(shaft), Plain(model_factor), Plain(gamma_g), Plain(gamma_s), Plain(gamma_b)))
End Function

Public Function NSF_EC7_RESISTANCE(shaft, toe, design_drag, model_factor, gamma_s, gamma_b)
    NSF_EC7_RESISTANCE = Dispatch("NSF_EC7_RESISTANCE", Array(Plain(shaft), Plain(toe), Plain(design_drag), Plain(model_factor), Plain(gamma_s), Plain(gamma_b)))
End Function

Public Function NSF_EC7_TENSION(shaft, model_factor, gamma_t)
    NSF_EC7_TENSION = Dispatch("NSF_EC7_TENSION", Array(Plain(shaft), Plain(model_factor), Plain(gamma_t)))
End Function

Public Function NSF_ETA(arrangement)
    NSF_ETA = Dispatch("NSF_ETA", Array(Plain(arrangement)))
End Function

Public Function NSF_FHWA_STRUCTURAL(load_, drag, resistance, Optional load_factor, Optional drag_factor)
    NSF_FHWA_STRUCTURAL = Dispatch("NSF_FHWA_STRUCTURAL", Array(Plain(load_), Plain(drag), Plain(resistance), Plain(load_factor), Plain(drag_factor)))
End Function

Public Function NSF_FORCE_TABLE(layers, pile)
    NSF_FORCE_TABLE = Dispatch("NSF_FORCE_TABLE", Array(Plain(layers), Plain(pile)))
End Function

Public Function NSF_FS_ALPHA(cu, alpha)
    NSF_FS_ALPHA = Dispatch("NSF_FS_ALPHA", Array(Plain(cu), Plain(alpha)))
End Function

Public Function NSF_FS_API(cu, sigma_v)
    NSF_FS_API = Dispatch("NSF_FS_API", Array(Plain(cu), Plain(sigma_v)))
End Function

Public Function NSF_FS_BAZARAA_KURKUR(n, density)
    NSF_FS_BAZARAA_KURKUR = Dispatch("NSF_FS_BAZARAA_KURKUR", Array(Plain(n), Plain(density)))
End Function

Public Function NSF_FS_BETA(sigma_v, beta, Optional c)
    NSF_FS_BETA = Dispatch("NSF_FS_BETA", Array(Plain(sigma_v), Plain(beta), Plain(c)))
End Function

Public Function NSF_FS_BROWN(sigma_v, phi, Optional k)
    NSF_FS_BROWN = Dispatch("NSF_FS_BROWN", Array(Plain(sigma_v), Plain(phi), Plain(k)))
End Function

Public Function NSF_FS_CHEN(sigma_v, phi)
    NSF_FS_CHEN = Dispatch("NSF_FS_CHEN", Array(Plain(sigma_v), Plain(phi)))
End Function

Public Function NSF_FS_COYLE_CASTELLO(sigma_v, phi, k)
    NSF_FS_COYLE_CASTELLO = Dispatch("NSF_FS_COYLE_CASTELLO", Array(Plain(sigma_v), Plain(phi), Plain(k)))
End Function

Public Function NSF_FS_CPT(qc, divisor)
    NSF_FS_CPT = Dispatch("NSF_FS_CPT", Array(Plain(qc), Plain(divisor)))
End Function

Public Function NSF_FS_DAS(sigma_v, phi)
    NSF_FS_DAS = Dispatch("NSF_FS_DAS", Array(Plain(sigma_v), Plain(phi)))
End Function

Public Function NSF_FS_DAS_OCR(sigma_v, phi, n)
    NSF_FS_DAS_OCR = Dispatch("NSF_FS_DAS_OCR", Array(Plain(sigma_v), Plain(phi), Plain(n)))
End Function

Public Function NSF_FS_DAVIES_CHAN(sigma_v, density)
    NSF_FS_DAVIES_CHAN = Dispatch("NSF_FS_DAVIES_CHAN", Array(Plain(sigma_v), Plain(density)))
End Function

Public Function NSF_FS_DECOURT_1982(n)
    NSF_FS_DECOURT_1982 = Dispatch("NSF_FS_DECOURT_1982", Array(Plain(n)))
End Function

Public Function NSF_FS_DECOURT_1995(n)
    NSF_FS_DECOURT_1995 = Dispatch("NSF_FS_DECOURT_1995", Array(Plain(n)))
End Function

Public Function NSF_FS_FLEMING(cu, sigma_v)
    NSF_FS_FLEMING = Dispatch("NSF_FS_FLEMING", Array(Plain(cu), Plain(sigma_v)))
End Function

Public Function NSF_FS_GIVEN(fs)
    NSF_FS_GIVEN = Dispatch("NSF_FS_GIVEN", Array(Plain(fs)))
End Function

Public Function NSF_FS_GWIZDALA(n)
    NSF_FS_GWIZDALA = Dispatch("NSF_FS_GWIZDALA", Array(Plain(n)))
End Function

Public Function NSF_FS_MEASURED(load_top, load_base, diameter, length)
    NSF_FS_MEASURED = Dispatch("NSF_FS_MEASURED", Array(Plain(load_top), Plain(load_base), Plain(diameter), Plain(length)))
End Function

Public Function NSF_FS_MEYERHOF(n)
    NSF_FS_MEYERHOF = Dispatch("NSF_FS_MEYERHOF", Array(Plain(n)))
End Function

Public Function NSF_FS_NEN(sigma_v, phi, delta, Optional ocr)
    NSF_FS_NEN = Dispatch("NSF_FS_NEN", Array(Plain(sigma_v), Plain(phi), Plain(delta), Plain(ocr)))
End Function

Public Function NSF_FS_ONEILL_REESE(sigma_v, depth, n)
    NSF_FS_ONEILL_REESE = Dispatch("NSF_FS_ONEILL_REESE", Array(Plain(sigma_v), Plain(depth), Plain(n)))
End Function

Public Function NSF_FS_PRAKASH_SHARMA(sigma_v, phi)
    NSF_FS_PRAKASH_SHARMA = Dispatch("NSF_FS_PRAKASH_SHARMA", Array(Plain(sigma_v), Plain(phi)))
End Function

Public Function NSF_FS_QUIROS_REESE(n)
    NSF_FS_QUIROS_REESE = Dispatch("NSF_FS_QUIROS_REESE", Array(Plain(n)))
End Function

Public Function NSF_FS_REESE_ONEILL(sigma_v, depth)
    NSF_FS_REESE_ONEILL = Dispatch("NSF_FS_REESE_ONEILL", Array(Plain(sigma_v), Plain(depth)))
End Function

Public Function NSF_FS_REESE_WRIGHT(n)
    NSF_FS_REESE_WRIGHT = Dispatch("NSF_FS_REESE_WRIGHT", Array(Plain(n)))
End Function

Public Function NSF_FS_ROCK(qu, socket_factor)
    NSF_FS_ROCK = Dispatch("NSF_FS_ROCK", Array(Plain(qu), Plain(socket_factor)))
End Function

Public Function NSF_FS_SPT(n, factor)
    NSF_FS_SPT = Dispatch("NSF_FS_SPT", Array(Plain(n), Plain(factor)))
End Function

Public Function NSF_FS_SUBMANEEWONG(sigma_v, phi, chart_phi, chart_beta)
    NSF_FS_SUBMANEEWONG = Dispatch("NSF_FS_SUBMANEEWONG", Array(Plain(sigma_v), Plain(phi), Plain(chart_phi), Plain(chart_beta)))
End Function

Public Function NSF_FS_TOUMA_REESE(sigma_v, phi, depth)
    NSF_FS_TOUMA_REESE = Dispatch("NSF_FS_TOUMA_REESE", Array(Plain(sigma_v), Plain(phi), Plain(depth)))
End Function

Public Function NSF_FS_WONG_TEH(sigma_v, ocr, Optional strength_ratio)
    NSF_FS_WONG_TEH = Dispatch("NSF_FS_WONG_TEH", Array(Plain(sigma_v), Plain(ocr), Plain(strength_ratio)))
End Function

Public Function NSF_FUNCTIONS()
    NSF_FUNCTIONS = Dispatch("NSF_FUNCTIONS", Array())
End Function

Public Function NSF_GROUP_DRAG_LOAD(layers, pile)
    NSF_GROUP_DRAG_LOAD = Dispatch("NSF_GROUP_DRAG_LOAD", Array(Plain(layers), Plain(pile)))
End Function

Public Function NSF_GROUP_FACTOR(position, spacing_ratio)
    NSF_GROUP_FACTOR = Dispatch("NSF_GROUP_FACTOR", Array(Plain(position), Plain(spacing_ratio)))
End Function

Public Function NSF_GROUP_SETTLEMENT(layers, pile)
    NSF_GROUP_SETTLEMENT = Dispatch("NSF_GROUP_SETTLEMENT", Array(Plain(layers), Plain(pile)))
End Function

Public Function NSF_HK_ALLOWABLE(toe, shaft, drag, safety_factor, Optional group_factor)
    NSF_HK_ALLOWABLE = Dispatch("NSF_HK_ALLOWABLE", Array(Plain(toe), Plain(shaft), Plain(drag), Plain(safety_factor), Plain(group_factor)))
End Function

Public Function NSF_HK_ALTERNATIVE(load_, live_load, toe, shaft, safety_factor, Optional group_factor)
    NSF_HK_ALTERNATIVE = Dispatch("NSF_HK_ALTERNATIVE", Array(Plain(load_), Plain(live_load), Plain(toe), Plain(shaft), Plain(safety_factor), Plain(group_factor)))
End Function

Public Function NSF_HK_CAPACITY(toe, shaft, safety_factor, Optional group_factor)
    NSF_HK_CAPACITY = Dispatch("NSF_HK_CAPACITY", Array(Plain(toe), Plain(shaft), Plain(safety_factor), Plain(group_factor)))
End Function

Public Function NSF_HK_GEOTECHNICAL(load_, live_load, toe, shaft, drag, safety_factor, Optional group_factor)
    NSF_HK_GEOTECHNICAL = Dispatch("NSF_HK_GEOTECHNICAL", Array(Plain(load_), Plain(live_load), Plain(toe), Plain(shaft), Plain(drag), Plain(safety_factor), Plain(group_factor)))
End Function

Public Function NSF_HK_RESIDUAL_LIMIT(size, greatest_settlement)
    NSF_HK_RESIDUAL_LIMIT = Dispatch("NSF_HK_RESIDUAL_LIMIT", Array(Plain(size), Plain(greatest_settlement)))
End Function

Public Function NSF_HK_SECTION_CAPACITY(pile, strength, area, Optional share)
    NSF_HK_SECTION_CAPACITY = Dispatch("NSF_HK_SECTION_CAPACITY", Array(Plain(pile), Plain(strength), Plain(area), Plain(share)))
End Function

Public Function NSF_HK_SETTLEMENT_LIMIT(capacity, length, ea, size)
    NSF_HK_SETTLEMENT_LIMIT = Dispatch("NSF_HK_SETTLEMENT_LIMIT", Array(Plain(capacity), Plain(length), Plain(ea), Plain(size)))
End Function

Public Function NSF_HK_STRUCTURAL(load_, live_load, drag, section_capacity, Optional group_factor)
    NSF_HK_STRUCTURAL = Dispatch("NSF_HK_STRUCTURAL", Array(Plain(load_), Plain(live_load), Plain(drag), Plain(section_capacity), Plain(group_factor)))
End Function

Public Function NSF_HK_TEST_LOAD(approach, capacity, drag, Optional test_factor)
    NSF_HK_TEST_LOAD = Dispatch("NSF_HK_TEST_LOAD", Array(Plain(approach), Plain(capacity), Plain(drag), Plain(test_factor)))
End Function

Public Function NSF_JGJ_FRICTION_PILE(load_, toe, shaft, Optional safety_factor)
    NSF_JGJ_FRICTION_PILE = Dispatch("NSF_JGJ_FRICTION_PILE", Array(Plain(load_), Plain(toe), Plain(shaft), Plain(safety_factor)))
End Function

Public Function NSF_JGJ_GEOTECHNICAL(load_, toe, shaft, drag, eta, Optional safety_factor)
    NSF_JGJ_GEOTECHNICAL = Dispatch("NSF_JGJ_GEOTECHNICAL", Array(Plain(load_), Plain(toe), Plain(shaft), Plain(drag), Plain(eta), Plain(safety_factor)))
End Function

Public Function NSF_JGJ_GROUP_FACTOR(spacing_x, spacing_y, diameter, friction, unit_weight)
    NSF_JGJ_GROUP_FACTOR = Dispatch("NSF_JGJ_GROUP_FACTOR", Array(Plain(spacing_x), Plain(spacing_y), Plain(diameter), Plain(friction), Plain(unit_weight)))
End Function

Public Function NSF_JGJ_XI(soil, bound)
    NSF_JGJ_XI = Dispatch("NSF_JGJ_XI", Array(Plain(soil), Plain(bound)))
End Function

Public Function NSF_K0(phi, Optional ocr)
    NSF_K0 = Dispatch("NSF_K0", Array(Plain(phi), Plain(ocr)))
End Function

Public Function NSF_KS_RATIO(installation, density)
    NSF_KS_RATIO = Dispatch("NSF_KS_RATIO", Array(Plain(installation), Plain(density)))
End Function

Public Function NSF_LENGTH_TABLE(layers, pile, Optional rows)
    NSF_LENGTH_TABLE = Dispatch("NSF_LENGTH_TABLE", Array(Plain(layers), Plain(pile), Plain(rows)))
End Function

Public Function NSF_LOAD_AT(settlement, loads, settlements)
    NSF_LOAD_AT = Dispatch("NSF_LOAD_AT", Array(Plain(settlement), Plain(loads), Plain(settlements)))
End Function

Public Function NSF_NEN_GEOTECHNICAL(design_load, toe, shaft, drag, xi, gamma_drag, Optional gamma_r)
    NSF_NEN_GEOTECHNICAL = Dispatch("NSF_NEN_GEOTECHNICAL", Array(Plain(design_load), Plain(toe), Plain(shaft), Plain(drag), Plain(xi), Plain(gamma_drag), Plain(gamma_r)))
End Function

Public Function NSF_NEUTRAL_DEPTH(toe, thickness, Optional bound)
    NSF_NEUTRAL_DEPTH = Dispatch("NSF_NEUTRAL_DEPTH", Array(Plain(toe), Plain(thickness), Plain(bound)))
End Function

Public Function NSF_NEUTRAL_FACTOR(toe, Optional bound)
    NSF_NEUTRAL_FACTOR = Dispatch("NSF_NEUTRAL_FACTOR", Array(Plain(toe), Plain(bound)))
End Function

Public Function NSF_NEUTRAL_PLANE(layers, pile)
    NSF_NEUTRAL_PLANE = Dispatch("NSF_NEUTRAL_PLANE", Array(Plain(layers), Plain(pile)))
End Function

Public Function NSF_NQ(phi)
    NSF_NQ = Dispatch("NSF_NQ", Array(Plain(phi)))
End Function

Public Function NSF_OCR_SPT(n, sigma_v)
    NSF_OCR_SPT = Dispatch("NSF_OCR_SPT", Array(Plain(n), Plain(sigma_v)))
End Function

Public Function NSF_OSTERBERG(pressure, crest_width, slope_width, depth, Optional offset)
    NSF_OSTERBERG = Dispatch("NSF_OSTERBERG", Array(Plain(pressure), Plain(crest_width), Plain(slope_width), Plain(depth), Plain(offset)))
End Function

Public Function NSF_OVERBURDEN_LIMIT(pressure, area)
    NSF_OVERBURDEN_LIMIT = Dispatch("NSF_OVERBURDEN_LIMIT", Array(Plain(pressure), Plain(area)))
End Function

Public Function NSF_PHI_SPT(n)
    NSF_PHI_SPT = Dispatch("NSF_PHI_SPT", Array(Plain(n)))
End Function

Public Function NSF_PILE_WEIGHT(area, length, unit_weight)
    NSF_PILE_WEIGHT = Dispatch("NSF_PILE_WEIGHT", Array(Plain(area), Plain(length), Plain(unit_weight)))
End Function

Public Function NSF_PORE_PRESSURE(layers, pile, depth)
    NSF_PORE_PRESSURE = Dispatch("NSF_PORE_PRESSURE", Array(Plain(layers), Plain(pile), Plain(depth)))
End Function

Public Function NSF_PROFILE_TABLE(layers, pile, Optional rows)
    NSF_PROFILE_TABLE = Dispatch("NSF_PROFILE_TABLE", Array(Plain(layers), Plain(pile), Plain(rows)))
End Function

Public Function NSF_QB_DRAINED(sigma_v, phi, embedment_ratio, Optional nq)
    NSF_QB_DRAINED = Dispatch("NSF_QB_DRAINED", Array(Plain(sigma_v), Plain(phi), Plain(embedment_ratio), Plain(nq)))
End Function

Public Function NSF_QB_UNDRAINED(cu, Optional nc)
    NSF_QB_UNDRAINED = Dispatch("NSF_QB_UNDRAINED", Array(Plain(cu), Plain(nc)))
End Function

Public Function NSF_REMARKS(name_, Optional arg1, Optional arg2, Optional arg3, Optional arg4, Optional arg5, Optional arg6, Optional arg7, Optional arg8, Optional arg9, Optional arg10, Optional arg11, Optional arg12)
    NSF_REMARKS = Dispatch("NSF_REMARKS", Array(Plain(name_), Plain(arg1), Plain(arg2), Plain(arg3), Plain(arg4), Plain(arg5), Plain(arg6), Plain(arg7), Plain(arg8), Plain(arg9), Plain(arg10), Plain(arg11), Plain(arg12)))
End Function

Public Function NSF_REQUIRED_LENGTH(layers, pile, code)
    NSF_REQUIRED_LENGTH = Dispatch("NSF_REQUIRED_LENGTH", Array(Plain(layers), Plain(pile), Plain(code)))
End Function

Public Function NSF_RESIDUAL_SETTLEMENT(loads, settlements)
    NSF_RESIDUAL_SETTLEMENT = Dispatch("NSF_RESIDUAL_SETTLEMENT", Array(Plain(loads), Plain(settlements)))
End Function

Public Function NSF_SCHEDULE(layers, pile)
    NSF_SCHEDULE = Dispatch("NSF_SCHEDULE", Array(Plain(layers), Plain(pile)))
End Function

Public Function NSF_SCHEDULE_SETTLEMENT(layers, pile)
    NSF_SCHEDULE_SETTLEMENT = Dispatch("NSF_SCHEDULE_SETTLEMENT", Array(Plain(layers), Plain(pile)))
End Function

Public Function NSF_SETTLEMENT_AT(load_, loads, settlements)
    NSF_SETTLEMENT_AT = Dispatch("NSF_SETTLEMENT_AT", Array(Plain(load_), Plain(loads), Plain(settlements)))
End Function

Public Function NSF_SHAFT_FRICTION(layers, pile, top, base_)
    NSF_SHAFT_FRICTION = Dispatch("NSF_SHAFT_FRICTION", Array(Plain(layers), Plain(pile), Plain(top), Plain(base_)))
End Function

Public Function NSF_SHAFT_RESISTANCE(layers, pile)
    NSF_SHAFT_RESISTANCE = Dispatch("NSF_SHAFT_RESISTANCE", Array(Plain(layers), Plain(pile)))
End Function

Public Function NSF_SHAPE_DEPTH_FACTOR(phi, embedment_ratio)
    NSF_SHAPE_DEPTH_FACTOR = Dispatch("NSF_SHAPE_DEPTH_FACTOR", Array(Plain(phi), Plain(embedment_ratio)))
End Function

Public Function NSF_SIGMA_V(layers, pile, depth)
    NSF_SIGMA_V = Dispatch("NSF_SIGMA_V", Array(Plain(layers), Plain(pile), Plain(depth)))
End Function

Public Function NSF_SLICE_TABLE(layers, pile, Optional rows)
    NSF_SLICE_TABLE = Dispatch("NSF_SLICE_TABLE", Array(Plain(layers), Plain(pile), Plain(rows)))
End Function

Public Function NSF_SOIL_SETTLEMENT(layers, pile, depth)
    NSF_SOIL_SETTLEMENT = Dispatch("NSF_SOIL_SETTLEMENT", Array(Plain(layers), Plain(pile), Plain(depth)))
End Function

Public Function NSF_SPECIFIED_TEST_LOAD(load_, drag, on_load, on_drag)
    NSF_SPECIFIED_TEST_LOAD = Dispatch("NSF_SPECIFIED_TEST_LOAD", Array(Plain(load_), Plain(drag), Plain(on_load), Plain(on_drag)))
End Function

Public Function NSF_TEST_ALLOWABLE(code, proven_load, drag, eta)
    NSF_TEST_ALLOWABLE = Dispatch("NSF_TEST_ALLOWABLE", Array(Plain(code), Plain(proven_load), Plain(drag), Plain(eta)))
End Function

Public Function NSF_TEST_LIMIT(code)
    NSF_TEST_LIMIT = Dispatch("NSF_TEST_LIMIT", Array(Plain(code)))
End Function

Public Function NSF_TEST_LOAD(code, load_, drag, eta)
    NSF_TEST_LOAD = Dispatch("NSF_TEST_LOAD", Array(Plain(code), Plain(load_), Plain(drag), Plain(eta)))
End Function

Public Function NSF_TOE_RESISTANCE(layers, pile)
    NSF_TOE_RESISTANCE = Dispatch("NSF_TOE_RESISTANCE", Array(Plain(layers), Plain(pile)))
End Function

Public Function NSF_UNIT_FRICTION(layers, pile, depth)
    NSF_UNIT_FRICTION = Dispatch("NSF_UNIT_FRICTION", Array(Plain(layers), Plain(pile), Plain(depth)))
End Function

Public Function NSF_UTILISATION(layers, pile, code)
    NSF_UTILISATION = Dispatch("NSF_UTILISATION", Array(Plain(layers), Plain(pile), Plain(code)))
End Function

Public Function NSF_VERDICT(layers, pile)
    NSF_VERDICT = Dispatch("NSF_VERDICT", Array(Plain(layers), Plain(pile)))
End Function

Public Function NSF_VERSION()
    NSF_VERSION = Dispatch("NSF_VERSION", Array())
End Function

Public Function NSF_WITH_DEFAULTS(pile, defaults)
    NSF_WITH_DEFAULTS = Dispatch("NSF_WITH_DEFAULTS", Array(Plain(pile), Plain(defaults)))
End Function

Public Function NSF_WITH_PLATFORM(layers, boreholes, Optional fill)
    NSF_WITH_PLATFORM = Dispatch("NSF_WITH_PLATFORM", Array(Plain(layers), Plain(boreholes), Plain(fill)))
End Function

Public Function NSF_WITH_UNITS(layers, units)
    NSF_WITH_UNITS = Dispatch("NSF_WITH_UNITS", Array(Plain(layers), Plain(units)))
End Function

Public Function NSF_WORKING(name_, Optional arg1, Optional arg2, Optional arg3, Optional arg4, Optional arg5, Optional arg6, Optional arg7, Optional arg8, Optional arg9, Optional arg10, Optional arg11, Optional arg12)
    NSF_WORKING = Dispatch("NSF_WORKING", Array(Plain(name_), Plain(arg1), Plain(arg2), Plain(arg3), Plain(arg4), Plain(arg5), Plain(arg6), Plain(arg7), Plain(arg8), Plain(arg9), Plain(arg10), Plain(arg11), Plain(arg12)))
End Function

' A range crosses to Python as its values, in one trip.
Private Function Plain(Optional argument)
    Dim area As Object
    If IsMissing(argument) Then
        Plain = Empty
    ElseIf TypeName(argument) = "Range" Then
        Set area = argument
        ' Value2 would silently give only the first part of a union.
        If area.Areas.Count > 1 Then
            Plain = CVErr(VALUE_ERROR)
        ElseIf ReachesEdge(area, DOWN) Or ReachesEdge(area, ACROSS) Then
            Set Plain = area ' for Trimmed
        Else
            Plain = area.Value2
        End If
    Else
        Plain = argument
    End If
End Function

Private Function SizeOf(ByVal area As Object, ByVal direction As Long) As Long
    If direction = DOWN Then SizeOf = area.Rows.Count Else SizeOf = area.Columns.Count
End Function

Private Function ReachesEdge(ByVal area As Object, ByVal direction As Long) As Boolean
    If direction = DOWN Then
        ReachesEdge = area.Row + area.Rows.Count > area.Worksheet.Rows.Count
    Else
        ReachesEdge = area.Column + area.Columns.Count > area.Worksheet.Columns.Count
    End If
End Function

' Whole columns and rows lose their empty ends. They keep their first cell, and all get one length, so they line up.
Private Function Trimmed(arguments As Variant)
    Dim values() As Variant, area As Object, i As Long, direction As Long
    Dim wanted(DOWN To ACROSS) As Long, size(DOWN To ACROSS) As Long
    If UBound(arguments) < LBound(arguments) Then
        Trimmed = arguments
        Exit Function
    End If
    ReDim values(LBound(arguments) To UBound(arguments))
    For i = LBound(arguments) To UBound(arguments)
        If TypeName(arguments(i)) = "Range" Then
            Set area = arguments(i)
            For direction = DOWN To ACROSS
                size(direction) = SizeOf(area, direction)
                If ReachesEdge(area, direction) Then
                    If wanted(direction) = 0 Then wanted(direction) = CommonSize(arguments, direction)
                    If wanted(direction) < size(direction) Then size(direction) = wanted(direction)
                End If
            Next direction
            values(i) = area.Resize(size(DOWN), size(ACROSS)).Value2
        Else
            values(i) = arguments(i)
        End If
    Next i
    Trimmed = values
End Function

Private Function CommonSize(arguments As Variant, ByVal direction As Long) As Long
    Dim i As Long, size As Long
    CommonSize = 2 ' a single row or column would be repeated against the other arguments
    For i = LBound(arguments) To UBound(arguments)
        size = 0
        If TypeName(arguments(i)) = "Range" Then
            size = SizeOf(arguments(i), direction)
            If ReachesEdge(arguments(i), direction) Then size = FilledSize(arguments(i), direction)
        ElseIf HasColumns(arguments(i)) Then
            size = UBound(arguments(i), direction) - LBound(arguments(i), direction) + 1
        ElseIf IsArray(arguments(i)) And direction = ACROSS Then
            size = UBound(arguments(i)) - LBound(arguments(i)) + 1
        End If
        If size > CommonSize Then CommonSize = size
    Next i
    CommonSize = CommonSize + SpareCells(direction)
End Function

' How far the filled cells go, found by halving the used range. That range alone would not do: a result that spills
' beside its input lengthens it at every calculation. End(xlUp) would miss the rows that a filter hides.
Private Function FilledSize(ByVal area As Object, ByVal direction As Long) As Long
    Dim used As Object, tail As Object, most As Long, middle As Long
    Set used = area.Worksheet.UsedRange
    most = SizeOf(used, direction) + IIf(direction = DOWN, used.Row - area.Row, used.Column - area.Column)
    Do While FilledSize < most
        middle = (FilledSize + most) \ 2
        If direction = DOWN Then
            Set tail = area.Cells(middle + 1, 1).Resize(most - middle, area.Columns.Count)
        Else
            Set tail = area.Cells(1, middle + 1).Resize(area.Rows.Count, most - middle)
        End If
        If Application.WorksheetFunction.CountA(tail) = 0 Then most = middle Else FilledSize = middle + 1
    Loop
End Function

' An array entered with Ctrl+Shift+Enter shows #N/A beyond the result, so blank rows are kept to fill it.
Private Function SpareCells(ByVal direction As Long) As Long
    On Error Resume Next
    If TypeName(Application.Caller) <> "Range" Then Exit Function
    If SizeOf(Application.Caller, direction) > 1 Then
        If Application.Caller.HasArray Then SpareCells = SizeOf(Application.Caller, direction)
    End If
End Function

Private Function Dispatch(ByVal functionName As String, ByVal arguments As Variant)
    Dim result, wasConnected As Boolean
    result = CVErr(VALUE_ERROR)
    arguments = Trimmed(arguments)
    wasConnected = Not python Is Nothing
    ' Python may have died since the last call. Then it is started again, once, and this cell is none the worse.
    If Not Answered(functionName, arguments, result) And wasConnected Then Answered functionName, arguments, result
    Dispatch = result
End Function

Private Function Answered(ByVal functionName As String, arguments As Variant, result As Variant) As Boolean
    If Not Connected() Then Exit Function
    On Error GoTo failed
    result = WithErrors(python.CallUDF("xlnsf.addin.udfs", functionName, arguments))
    Answered = True
    Exit Function
failed:
    lastFailure = Err.Description
    Set python = Nothing
End Function

' A failed start is remembered, so that it costs one wait and one message, not one per cell.
Private Function Connected() As Boolean
    If python Is Nothing And startFailure = "" Then
        On Error Resume Next
        Set python = XLPy()
        If Err.Number <> 0 Then startFailure = "Python did not start. " & Err.Description
        On Error GoTo 0
        If startFailure <> "" Then MsgBox startFailure & vbLf & "Run: xlnsf doctor", vbCritical, "xlnsf"
    End If
    Connected = Not python Is Nothing
End Function

Private Function WithErrors(ByVal result As Variant)
    Dim i As Long, j As Long
    If Not IsArray(result) Then
        result = AsError(result)
    ElseIf HasColumns(result) Then
        For i = LBound(result, 1) To UBound(result, 1)
            For j = LBound(result, 2) To UBound(result, 2)
                result(i, j) = AsError(result(i, j))
            Next j
        Next i
    Else
        For i = LBound(result) To UBound(result)
            result(i) = AsError(result(i))
        Next i
    End If
    WithErrors = result
End Function

Private Function HasColumns(values As Variant) As Boolean
    On Error Resume Next
    HasColumns = UBound(values, 2) >= LBound(values, 2)
End Function

Private Function AsError(ByVal item As Variant)
    AsError = item
    If VarType(item) = vbString Then
        If item Like "[#]" & Mid$(ERROR_MARK, 2) & "####" Then AsError = CVErr(CLng(Right$(item, 4)))
    End If
End Function

' For the macros: has Python take formulas apart.
Public Function XlnsfAsk(ByVal question As String, ByVal formula As String)
    XlnsfAsk = CVErr(VALUE_ERROR)
    If question = "XLNSF_CALLS" Or question = "XLNSF_BARE" Then XlnsfAsk = Dispatch(question, Array(formula))
End Function

' For the macros: hands over why Python last failed, and lets the next call try again.
Public Sub XlnsfTakeFailure(ByRef reason As String)
    reason = startFailure & lastFailure
    startFailure = ""
    lastFailure = ""
End Sub

' Puts the functions in one category of the function wizard, with their help.
Public Sub XlnsfDescribe()
    Application.MacroOptions Macro:="NSF_AASHTO_DRAG_FACTOR", Category:="xlnsf", _
        Description:="Load factor on drag, greatest (upper) or least (lower), in the 2012 edition. The 10th edition has 1.1, on the section alone. The values are from secondary sources: check them.", _
        ArgumentDescriptions:=Array( _
            "Method that gave the drag: alpha, lambda, drilled shaft.", _
            "End of the published range; upper gives more drag: lower, upper.")
    Application.MacroOptions Macro:="NSF_AASHTO_GEOTECHNICAL", Category:="xlnsf", _
        Description:="Utilisation of the ground in Strength I. Drag is left out, so settlement must be checked. The 1.75 on live load is as given in Washington State DOT's PGSuper.", _
        ArgumentDescriptions:=Array( _
            "Working load on the pile's head (kN): at least 0.", _
            "Live load (kN): at least 0.", _
            "Ultimate toe resistance (kN): at least 0.", _
            "Ultimate friction of the whole shaft (kN): at least 0.", _
            "Resistance factor on the ground: above 0 and at most 1.", _
            "Factor on the sustained load: above 0. Default: 1.25.", _
            "Factor on the live load: above 0. Default: 1.75.")
    Application.MacroOptions Macro:="NSF_AASHTO_STRUCTURAL", Category:="xlnsf", _
        Description:="Utilisation of the pile's section with live load. The case with drag is FHWA_STRUCTURAL.", _
        ArgumentDescriptions:=Array( _
            "Working load on the pile's head (kN): at least 0.", _
            "Live load (kN): at least 0.", _
            "Factored structural resistance (kN): above 0.", _
            "Factor on the sustained load: above 0. Default: 1.25.", _
            "Factor on the live load: above 0. Default: 1.75.")
    Application.MacroOptions Macro:="NSF_ALLOWABLE_LOAD", Category:="xlnsf", _
        Description:="The sustained load at which the pile just passes a code, with no doubt open. The neutral plane is found again for each load. The section and settlement count where they are checked, and the live load stays as it is.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Design code: cp4, ec7, da1-1, da1-2, da2, hk, hk alternative, jgj94, nen9997, aashto.")
    Application.MacroOptions Macro:="NSF_ALPHA_FLEMING", Category:="xlnsf", _
        Description:="Adhesion factor in clay. For drag, give the final cu and sigma'v, after consolidation, not today's.", _
        ArgumentDescriptions:=Array( _
            "Undrained shear strength (kPa): at least 0.", _
            "Vertical effective stress (kPa): at least 0.")
    Application.MacroOptions Macro:="NSF_AXIAL_FORCE", Category:="xlnsf", _
        Description:="Axial force at a depth, under the sustained load and the whole drag. Friction is fully mobilised until the force has been shed.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Depth below final ground level (m): at least 0.")
    Application.MacroOptions Macro:="NSF_BETA", Category:="xlnsf", _
        Description:="The factor beta from the earth pressure on the shaft and the interface angle.", _
        ArgumentDescriptions:=Array( _
            "Coefficient of lateral earth pressure: at least 0.", _
            "Friction angle between pile and soil (deg): at least 0 and below 90.")
    Application.MacroOptions Macro:="NSF_BETA_CLAY", Category:="xlnsf", _
        Description:="The factor beta in clay. Give the final OCR: the preconsolidation pressure over the final sigma'v.", _
        ArgumentDescriptions:=Array( _
            "Overconsolidation ratio: above 0.", _
            "Ratio cu/sigma'v when normally consolidated: above 0. Default: 0.22.")
    Application.MacroOptions Macro:="NSF_BLOCK_DRAG", Category:="xlnsf", _
        Description:="Drag on a whole group as a block: the shear on its sides, and the weight of the settling soil within it. The textbook takes the greater of this and the sum of the single piles.", _
        ArgumentDescriptions:=Array( _
            "Width of the group, over its outer piles (m): above 0.", _
            "Length of the group in plan (m): above 0.", _
            "Thickness of the settling soil (m): at least 0.", _
            "Mean shear of soil on soil, such as cu (kPa): at least 0.", _
            "Unit weight, buoyant under water (kN/m3): above 0.")
    Application.MacroOptions Macro:="NSF_BLOCK_DRAG_LOAD", Category:="xlnsf", _
        Description:="Drag on a whole group of `rows` by `columns` piles at `spacing`, as a block. It is the shear of soil on soil on its sides and the effective weight within it, down to the single pile's neutral plane. Take the greater of this and the sum of the single...", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.")
    Application.MacroOptions Macro:="NSF_CHART", Category:="xlnsf", _
        Description:="A value from a curve that you typed in, by straight lines between its points. It does not extrapolate.", _
        ArgumentDescriptions:=Array( _
            "Value to look up: any finite number.", _
            "Values of x on the chart, in order: one row or one column.", _
            "Values of y on the chart: one row or one column.")
    Application.MacroOptions Macro:="NSF_CHECK_TABLE", Category:="xlnsf", _
        Description:="Each check of the pile's own `code`, with its equation, the numbers in it and its source. Forces are in kN, and settlement is in mm. The verdict also needs the adverse cases: see VERDICT.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Rows to fill under the header; spare ones are blank: at least 1 and at most 1000. Optional.")
    Application.MacroOptions Macro:="NSF_CHIN", Category:="xlnsf", _
        Description:="Chin's ultimate load, which is extrapolated and so not proven. It is 1 / b, where s / Q = a + b x s is fitted by least squares to the last reading at each load. Unloading cycles are passed over.", _
        ArgumentDescriptions:=Array( _
            "Loads of the record, in the order applied (kN): one row or one column.", _
            "Settlements of the record, positive downward (mm): one row or one column.")
    Application.MacroOptions Macro:="NSF_CODE_TABLE", Category:="xlnsf", _
        Description:="One pile under every code, with one row for each: how it treats drag, and the pile's utilisation, allowable load, required length, test load and verdict. Each code takes the pile's `neutral`, unless `planes` gives it another or it finds its own. The...", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Codes to compare: ""all"", or a list such as ""cp4, hk"". Optional.", _
            "Neutral point for each of those codes; a blank takes the pile's. Optional.")
    Application.MacroOptions Macro:="NSF_COMPARE_CODES", Category:="xlnsf", _
        Description:="One pile under several codes, with the test loads. Without `codes` it has 14 rows, for CP4, EC7 and FHWA. The allowable load is the sustained load that would use the check fully, at this neutral plane. A check whose inputs are missing says which.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Codes to compare: ""all"", or a list such as ""cp4, ec7"". Optional.")
    Application.MacroOptions Macro:="NSF_CONSOLIDATION_DEGREE", Category:="xlnsf", _
        Description:="Average degree of consolidation, from a uniform excess pore pressure. It is good to 1e-8.", _
        ArgumentDescriptions:=Array( _
            "Time factor: cv x time / drainage path2: at least 0.")
    Application.MacroOptions Macro:="NSF_CP4_ALLOWABLE", Category:="xlnsf", _
        Description:="Allowable working load with drag. It is negative where the drag alone is too much.", _
        ArgumentDescriptions:=Array( _
            "Ultimate toe resistance (kN): at least 0.", _
            "Ultimate shaft friction below the neutral point (kN): at least 0.", _
            "Drag load, before eta and any factor (kN): at least 0.", _
            "Share of the drag that acts: at least 0 and at most 1.", _
            "Factor of safety: above 0.")
    Application.MacroOptions Macro:="NSF_CP4_CAPACITY", Category:="xlnsf", _
        Description:="Allowable load against plunging, when the whole shaft resists and there is no drag.", _
        ArgumentDescriptions:=Array( _
            "Ultimate toe resistance (kN): at least 0.", _
            "Ultimate friction of the whole shaft (kN): at least 0.", _
            "Rule for the factors of safety: overall, partial.")
    Application.MacroOptions Macro:="NSF_CP4_GEOTECHNICAL", Category:="xlnsf", _
        Description:="Utilisation of the ground, with drag. Check CP4_ULTIMATE as well.", _
        ArgumentDescriptions:=Array( _
            "Working load on the pile's head (kN): at least 0.", _
            "Ultimate toe resistance (kN): at least 0.", _
            "Ultimate shaft friction below the neutral point (kN): at least 0.", _
            "Drag load, before eta and any factor (kN): at least 0.", _
            "Share of the drag that acts: at least 0 and at most 1.", _
            "Factor of safety: above 0.")
    Application.MacroOptions Macro:="NSF_CP4_SAFETY_FACTOR", Category:="xlnsf", _
        Description:="The factor of safety that a working load leaves, with drag.", _
        ArgumentDescriptions:=Array( _
            "Working load on the pile's head (kN): at least 0.", _
            "Ultimate toe resistance (kN): at least 0.", _
            "Ultimate shaft friction below the neutral point (kN): at least 0.", _
            "Drag load, before eta and any factor (kN): at least 0.", _
            "Share of the drag that acts: at least 0 and at most 1.")
    Application.MacroOptions Macro:="NSF_CP4_STRUCTURAL", Category:="xlnsf", _
        Description:="Utilisation of a concrete pile's section at the neutral point. Wong recommends Grade 40 or more.", _
        ArgumentDescriptions:=Array( _
            "Working load on the pile's head (kN): at least 0.", _
            "Drag load, before eta and any factor (kN): at least 0.", _
            "Share of the drag that acts: at least 0 and at most 1.", _
            "Cube strength of the concrete (MPa): above 0.", _
            "Area of the pile's section (m2): above 0.", _
            "Cap on the concrete's working stress (MPa): above 0. Optional.")
    Application.MacroOptions Macro:="NSF_CP4_STRUCTURAL_CAPACITY", Category:="xlnsf", _
        Description:="Allowable force in a concrete pile, at a quarter of the cube strength. There is no cap unless you give one; 7.5 MPa is Grade 30's value.", _
        ArgumentDescriptions:=Array( _
            "Cube strength of the concrete (MPa): above 0.", _
            "Area of the pile's section (m2): above 0.", _
            "Cap on the concrete's working stress (MPa): above 0. Optional.")
    Application.MacroOptions Macro:="NSF_CP4_ULTIMATE", Category:="xlnsf", _
        Description:="Utilisation against plunging, without drag. Give the whole load, live load included.", _
        ArgumentDescriptions:=Array( _
            "Working load on the pile's head (kN): at least 0.", _
            "Ultimate toe resistance (kN): at least 0.", _
            "Ultimate friction of the whole shaft (kN): at least 0.", _
            "Rule for the factors of safety: overall, partial.")
    Application.MacroOptions Macro:="NSF_DAVISSON", Category:="xlnsf", _
        Description:="Davisson's ultimate load. It is where the record first meets the line s = Q x L / EA + 3.8 mm + B / 120. Unloading cycles are passed over, and a record that stops short of the line is not extrapolated.", _
        ArgumentDescriptions:=Array( _
            "Loads of the record, in the order applied (kN): one row or one column.", _
            "Settlements of the record, positive downward (mm): one row or one column.", _
            "Length of pile (m): above 0.", _
            "Axial stiffness of the pile (kN): above 0.", _
            "Diameter or side of the pile (m): above 0.")
    Application.MacroOptions Macro:="NSF_DAVISSON_LINE", Category:="xlnsf", _
        Description:="The settlement on Davisson's line at a load: the pile's shortening as a free column, plus an offset.", _
        ArgumentDescriptions:=Array( _
            "Load in the test (kN): at least 0.", _
            "Length of pile (m): above 0.", _
            "Axial stiffness of the pile (kN): above 0.", _
            "Diameter or side of the pile (m): above 0.")
    Application.MacroOptions Macro:="NSF_DELTA_RATIO", Category:="xlnsf", _
        Description:="The ratio delta/phi' in sand. The source has only loose and dense; medium dense is their mean.", _
        ArgumentDescriptions:=Array( _
            "Surface of the pile: rough concrete, smooth concrete, rough steel, smooth steel, timber.", _
            "Density of the sand: loose, medium dense, dense.")
    Application.MacroOptions Macro:="NSF_DENSITY", Category:="xlnsf", _
        Description:="Density class of sand from the blow count. Very loose counts as loose, and very dense as dense.", _
        ArgumentDescriptions:=Array( _
            "SPT blow count (blows): at least 0.")
    Application.MacroOptions Macro:="NSF_DEPTH_TABLE", Category:="xlnsf", _
        Description:="Stress, friction and force down one pile. There are rows at each step, at the water table, at the neutral plane and on both sides of a boundary. A column whose inputs are missing stays empty.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Spacing of the rows (m): above 0. Default: 0.5.")
    Application.MacroOptions Macro:="NSF_DOWNDRAG", Category:="xlnsf", _
        Description:="Settlement of the pile's head, under the sustained load and the settling ground. The pile is elastic, on shaft and toe springs. There is no unloading history and no creep.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.")
    Application.MacroOptions Macro:="NSF_DOWNDRAG_AT", Category:="xlnsf", _
        Description:="Settlement of the pile at a depth, by load transfer.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Depth below final ground level (m): at least 0.")
    Application.MacroOptions Macro:="NSF_DOWNDRAG_FORCE", Category:="xlnsf", _
        Description:="The greatest axial force in the pile, by load transfer.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.")
    Application.MacroOptions Macro:="NSF_DOWNDRAG_FORCE_AT", Category:="xlnsf", _
        Description:="Axial force at a depth, by load transfer.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Depth below final ground level (m): at least 0.")
    Application.MacroOptions Macro:="NSF_DOWNDRAG_PLANE", Category:="xlnsf", _
        Description:="Depth of the neutral plane by load transfer: where pile and soil settle alike. With no drag it is the cut-off.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.")
    Application.MacroOptions Macro:="NSF_DOWNDRAG_TABLE", Category:="xlnsf", _
        Description:="Settlement, friction and force down one pile, by load transfer. Friction is negative where it drags.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Spacing of the rows (m): above 0. Default: 0.5.")
    Application.MacroOptions Macro:="NSF_DRAG_LOAD", Category:="xlnsf", _
        Description:="Drag load: the friction from the cut-off to the neutral plane, before eta. Give final strengths, after consolidation, not today's.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.")
    Application.MacroOptions Macro:="NSF_EC7_ACTION_FACTOR", Category:="xlnsf", _
        Description:="Partial factor on an unfavourable action. The values are from secondary sources: check them.", _
        ArgumentDescriptions:=Array( _
            "Kind of action: permanent, variable.", _
            "Set of action factors: a1, a2.")
    Application.MacroOptions Macro:="NSF_EC7_DESIGN_DRAG", Category:="xlnsf", _
        Description:="Design drag load in DA1-2: the characteristic drag times the M2 factor. `factor` overrides it.", _
        ArgumentDescriptions:=Array( _
            "Drag load, before eta and any factor (kN): at least 0.", _
            "Drainage of the soil: drained, undrained.", _
            "Partial factor: above 0. Optional.")
    Application.MacroOptions Macro:="NSF_EC7_DRAG_LOAD", Category:="xlnsf", _
        Description:="Design drag load in DA1-2. Each layer's drag is multiplied by 1.25 if it is drained, and by 1.4 if not.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.")
    Application.MacroOptions Macro:="NSF_EC7_FACTOR", Category:="xlnsf", _
        Description:="Partial factor on a pile's resistance. The values are from secondary sources: check them, and type your own where they differ.", _
        ArgumentDescriptions:=Array( _
            "Resistance that is factored: base, shaft, tension.", _
            "Type of pile: driven, bored, cfa.", _
            "Set of resistance factors: r1, r2, r4.", _
            "National annex: recommended, uk.", _
            "Answer to whether load tests verify settlement: no, yes. Default: no.")
    Application.MacroOptions Macro:="NSF_EC7_GEOTECHNICAL", Category:="xlnsf", _
        Description:="Utilisation of the ground, with drag. In DA1-1 and DA2 the design drag is gammaG times the drag, and in DA1-2 it is that of EC7_DESIGN_DRAG. For the case with live load, give gammaQ times that load in its place.", _
        ArgumentDescriptions:=Array( _
            "Working load on the pile's head (kN): at least 0.", _
            "Design drag load (kN): at least 0.", _
            "Ultimate toe resistance (kN): at least 0.", _
            "Ultimate shaft friction below the neutral point (kN): at least 0.", _
            "Model factor: above 0.", _
            "Partial factor on the sustained load: above 0.", _
            "Partial factor on the shaft: above 0.", _
            "Partial factor on the base: above 0.")
    Application.MacroOptions Macro:="NSF_EC7_RESISTANCE", Category:="xlnsf", _
        Description:="Design resistance in compression, less the design drag. The UK model factor is 1.4, or 1.2 with a load test to failure.", _
        ArgumentDescriptions:=Array( _
            "Ultimate shaft friction below the neutral point (kN): at least 0.", _
            "Ultimate toe resistance (kN): at least 0.", _
            "Design drag load (kN): at least 0.", _
            "Model factor: above 0.", _
            "Partial factor on the shaft: above 0.", _
            "Partial factor on the base: above 0.")
    Application.MacroOptions Macro:="NSF_EC7_TENSION", Category:="xlnsf", _
        Description:="Design resistance in tension.", _
        ArgumentDescriptions:=Array( _
            "Ultimate shaft friction below the neutral point (kN): at least 0.", _
            "Model factor: above 0.", _
            "Partial factor on the shaft in tension: above 0.")
    Application.MacroOptions Macro:="NSF_ETA", Category:="xlnsf", _
        Description:="The share eta of the drag that acts, read as a group effect. Under CP4, Wong also accepts eta = 0.67 for a single pile, together with Fs = 2.", _
        ArgumentDescriptions:=Array( _
            "Arrangement of the piles: single, wide group, close group, hong kong group.")
    Application.MacroOptions Macro:="NSF_FHWA_STRUCTURAL", Category:="xlnsf", _
        Description:="Utilisation of the pile's section at the neutral plane. Find the drag with the toe fully mobilised. GEC-12 fixes no factor on drag: the 1.1 that it quotes is Minnesota's, and AASHTO's 10th edition and UFC 3-220-20 have it too. All are from secondary...", _
        ArgumentDescriptions:=Array( _
            "Working load on the pile's head (kN): at least 0.", _
            "Drag load, before eta and any factor (kN): at least 0.", _
            "Factored structural resistance (kN): above 0.", _
            "Factor on the sustained load: above 0. Default: 1.25.", _
            "Factor on the drag: above 0. Default: 1.1.")
    Application.MacroOptions Macro:="NSF_FORCE_TABLE", Category:="xlnsf", _
        Description:="The plane and the forces on which the checks of the pile's own `code` rest. An overloaded pile has them too, with its plane at the head where that is found by equilibrium.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.")
    Application.MacroOptions Macro:="NSF_FS_ALPHA", Category:="xlnsf", _
        Description:="Unit friction by total stress. For drag, give the final cu, after consolidation, not today's.", _
        ArgumentDescriptions:=Array( _
            "Undrained shear strength (kPa): at least 0.", _
            "Adhesion factor: at least 0.")
    Application.MacroOptions Macro:="NSF_FS_API", Category:="xlnsf", _
        Description:="Unit friction in clay by API's alpha, which is Fleming's, but at most 1. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "Undrained shear strength (kPa): at least 0.", _
            "Vertical effective stress (kPa): at least 0.")
    Application.MacroOptions Macro:="NSF_FS_BAZARAA_KURKUR", Category:="xlnsf", _
        Description:="Unit friction in sand: 2 to 4 kPa per blow, by density. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "SPT blow count (blows): at least 0.", _
            "Density of the sand: loose, medium dense, dense.")
    Application.MacroOptions Macro:="NSF_FS_BETA", Category:="xlnsf", _
        Description:="Unit friction by effective stress. High unit weights and a low water table are the safe side for drag, and the opposite for resistance.", _
        ArgumentDescriptions:=Array( _
            "Vertical effective stress (kPa): at least 0.", _
            "Ratio of shaft friction to effective stress: at least 0.", _
            "Effective adhesion (kPa): at least 0. Default: 0.")
    Application.MacroOptions Macro:="NSF_FS_BROWN", Category:="xlnsf", _
        Description:="Unit friction in sand, with delta = phi'. The paper states K = 0.5, but its Table 5 used 1. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "Vertical effective stress (kPa): at least 0.", _
            "Effective friction angle (deg): at least 0 and below 90.", _
            "Coefficient of lateral earth pressure: above 0. Default: 0.5.")
    Application.MacroOptions Macro:="NSF_FS_CHEN", Category:="xlnsf", _
        Description:="Unit friction in sand, with K = 0.73 K0 and delta = phi'. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "Vertical effective stress (kPa): at least 0.", _
            "Effective friction angle (deg): at least 0 and below 90.")
    Application.MacroOptions Macro:="NSF_FS_COYLE_CASTELLO", Category:="xlnsf", _
        Description:="Unit friction in sand, with K read from the authors' chart. The chart is not included: you give K. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "Vertical effective stress (kPa): at least 0.", _
            "Effective friction angle (deg): at least 0 and below 90.", _
            "Coefficient of lateral earth pressure: at least 0.")
    Application.MacroOptions Macro:="NSF_FS_CPT", Category:="xlnsf", _
        Description:="Unit friction in sand as a share of the cone resistance. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "Cone resistance (MPa): at least 0.", _
            "Ratio of qc to friction: above 0.")
    Application.MacroOptions Macro:="NSF_FS_DAS", Category:="xlnsf", _
        Description:="Unit friction in sand, with K at rest and delta = 0.8phi'. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "Vertical effective stress (kPa): at least 0.", _
            "Effective friction angle (deg): at least 0 and below 90.")
    Application.MacroOptions Macro:="NSF_FS_DAS_OCR", Category:="xlnsf", _
        Description:="Unit friction in sand by Das's equation, with K = 0.5sqrt OCR and the OCR from the blow count. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "Vertical effective stress (kPa): at least 0.", _
            "Effective friction angle (deg): at least 0 and below 90.", _
            "SPT blow count (blows): at least 0.")
    Application.MacroOptions Macro:="NSF_FS_DAVIES_CHAN", Category:="xlnsf", _
        Description:="Unit friction in sand, with beta by density. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "Vertical effective stress (kPa): at least 0.", _
            "Density of the sand: loose, medium dense, dense.")
    Application.MacroOptions Macro:="NSF_FS_DECOURT_1982", Category:="xlnsf", _
        Description:="Unit friction in sand from the blow count, converted at 9.81 kPa per t/m2. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "SPT blow count (blows): at least 0.")
    Application.MacroOptions Macro:="NSF_FS_DECOURT_1995", Category:="xlnsf", _
        Description:="Unit friction in sand from the blow count. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "SPT blow count (blows): at least 0.")
    Application.MacroOptions Macro:="NSF_FS_FLEMING", Category:="xlnsf", _
        Description:="Unit friction in clay, as Fleming's alpha times cu. For drag, give the final cu and sigma'v, not today's.", _
        ArgumentDescriptions:=Array( _
            "Undrained shear strength (kPa): at least 0.", _
            "Vertical effective stress (kPa): at least 0.")
    Application.MacroOptions Macro:="NSF_FS_GIVEN", Category:="xlnsf", _
        Description:="Unit friction that you give, from a load test or another method. It is the layer method `given`.", _
        ArgumentDescriptions:=Array( _
            "Unit shaft friction (kPa): at least 0.")
    Application.MacroOptions Macro:="NSF_FS_GWIZDALA", Category:="xlnsf", _
        Description:="Unit friction in sand: 3 kPa per blow. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "SPT blow count (blows): at least 0.")
    Application.MacroOptions Macro:="NSF_FS_MEASURED", Category:="xlnsf", _
        Description:="Mean unit friction between two strain gauges in a round pile. It is negative where the soil drags the pile.", _
        ArgumentDescriptions:=Array( _
            "Axial force at the upper gauge (kN): at least 0.", _
            "Axial force at the lower gauge (kN): at least 0.", _
            "Diameter or side of the pile (m): above 0.", _
            "Length of pile (m): above 0.")
    Application.MacroOptions Macro:="NSF_FS_MEYERHOF", Category:="xlnsf", _
        Description:="Unit friction in sand: 1 kPa per blow. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "SPT blow count (blows): at least 0.")
    Application.MacroOptions Macro:="NSF_FS_NEN", Category:="xlnsf", _
        Description:="Unit drag by NEN 9997-1, with beta at least 0.25. Give delta as phi' for a pile cast in place, and otherwise as 0.75 x phi'. The sqrt OCR is back-figured from Deltares' benchmarks. As a resistance it may be too high.", _
        ArgumentDescriptions:=Array( _
            "Vertical effective stress (kPa): at least 0.", _
            "Effective friction angle (deg): at least 0 and below 90.", _
            "Friction angle between pile and soil (deg): at least 0 and below 90.", _
            "Overconsolidation ratio: above 0. Default: 1.")
    Application.MacroOptions Macro:="NSF_FS_ONEILL_REESE", Category:="xlnsf", _
        Description:="Unit friction in sand, with beta falling with depth and scaled down below N = 15, even under its floor of 0.25. The paper's 0.1354 is for feet; this is the metric form. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "Vertical effective stress (kPa): at least 0.", _
            "Depth below final ground level (m): at least 0.", _
            "SPT blow count (blows): at least 0.")
    Application.MacroOptions Macro:="NSF_FS_PRAKASH_SHARMA", Category:="xlnsf", _
        Description:="Unit friction in sand, with K = 0.5 and delta two thirds of phi'. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "Vertical effective stress (kPa): at least 0.", _
            "Effective friction angle (deg): at least 0 and below 90.")
    Application.MacroOptions Macro:="NSF_FS_QUIROS_REESE", Category:="xlnsf", _
        Description:="Unit friction in sand: 2.5 kPa per blow, up to 190 kPa. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "SPT blow count (blows): at least 0.")
    Application.MacroOptions Macro:="NSF_FS_REESE_ONEILL", Category:="xlnsf", _
        Description:="Unit friction in sand, with beta falling with depth. The paper's cap of 2 ksf is taken to mean 2 tsf, 192 kPa. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "Vertical effective stress (kPa): at least 0.", _
            "Depth below final ground level (m): at least 0.")
    Application.MacroOptions Macro:="NSF_FS_REESE_WRIGHT", Category:="xlnsf", _
        Description:="Unit friction in sand: 2.8 kPa per blow, up to 160 kPa. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "SPT blow count (blows): at least 0.")
    Application.MacroOptions Macro:="NSF_FS_ROCK", Category:="xlnsf", _
        Description:="Unit friction of a socket in rock. Give qu in MPa, as the lesser of the rock's strength and the concrete's. The source's factor is normally 1. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "Unconfined compressive strength (MPa): at least 0.", _
            "Factor on the friction of a rock socket: above 0.")
    Application.MacroOptions Macro:="NSF_FS_SPT", Category:="xlnsf", _
        Description:="Unit friction in sand as a multiple of the blow count. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "SPT blow count (blows): at least 0.", _
            "Friction per blow (kPa): at least 0.")
    Application.MacroOptions Macro:="NSF_FS_SUBMANEEWONG", Category:="xlnsf", _
        Description:="Unit friction in sand, with beta read from a chart against phi'. The chart is not included: you give its points. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "Vertical effective stress (kPa): at least 0.", _
            "Effective friction angle (deg): at least 0 and below 90.", _
            "Values of phi' on the chart, in order (deg): one row or one column.", _
            "Values of beta on the chart: one row or one column.")
    Application.MacroOptions Macro:="NSF_FS_TOUMA_REESE", Category:="xlnsf", _
        Description:="Unit friction in sand, with K falling in steps with depth. A rule for resistance: it errs low, which is unsafe for drag.", _
        ArgumentDescriptions:=Array( _
            "Vertical effective stress (kPa): at least 0.", _
            "Effective friction angle (deg): at least 0 and below 90.", _
            "Depth below final ground level (m): at least 0.")
    Application.MacroOptions Macro:="NSF_FS_WONG_TEH", Category:="xlnsf", _
        Description:="Unit friction in clay, with beta from the OCR. Give the final sigma'v and OCR, not today's.", _
        ArgumentDescriptions:=Array( _
            "Vertical effective stress (kPa): at least 0.", _
            "Overconsolidation ratio: above 0.", _
            "Ratio cu/sigma'v when normally consolidated: above 0. Default: 0.22.")
    Application.MacroOptions Macro:="NSF_FUNCTIONS", Category:="xlnsf", _
        Description:="A table of all the functions, with what each gives and its source."
    Application.MacroOptions Macro:="NSF_GROUP_DRAG_LOAD", Category:="xlnsf", _
        Description:="Drag on an inner pile of a large group, down to the single pile's neutral plane. The drag D above a depth lowers sigma'v there by D / `tributary_area`, and each layer's friction follows. With `pressure`, that of the backfill, the drag is at most its...", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.")
    Application.MacroOptions Macro:="NSF_GROUP_FACTOR", Category:="xlnsf", _
        Description:="The share of a single pile's drag that a pile in a group takes. It is linear between the published spacings of 2.5 and 5 diameters, and 1 beyond them.", _
        ArgumentDescriptions:=Array( _
            "Place of the pile in its group: interior, side, corner.", _
            "Spacing of the piles over their diameter: at least 1.")
    Application.MacroOptions Macro:="NSF_GROUP_SETTLEMENT", Category:="xlnsf", _
        Description:="Settlement of a group of `rows` by `columns` piles at `spacing`, by an equivalent raft at the neutral plane. It is the ground's own settlement there, the compression below under the sustained loads spread at 1 across to 2 down, and the piles'...", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.")
    Application.MacroOptions Macro:="NSF_HK_ALLOWABLE", Category:="xlnsf", _
        Description:="Allowable dead and live load together, by the conventional approach. It is negative where the drag alone is too much.", _
        ArgumentDescriptions:=Array( _
            "Ultimate toe resistance (kN): at least 0.", _
            "Ultimate shaft friction below the consolidating strata (kN): at least 0.", _
            "Drag load, before eta and any factor (kN): at least 0.", _
            "Factor of safety: above 0.", _
            "Hong Kong's group reduction factor, on both capacity and drag: above 0 and at most 1. Default: 1.")
    Application.MacroOptions Macro:="NSF_HK_ALTERNATIVE", Category:="xlnsf", _
        Description:="Utilisation of the ground by the alternative approach, which leaves drag out. The section and the settlement must then be checked with drag. The case with wind is not checked.", _
        ArgumentDescriptions:=Array( _
            "Dead load on the pile's head (kN): at least 0.", _
            "Live load on the pile's head (kN): at least 0.", _
            "Ultimate toe resistance (kN): at least 0.", _
            "Ultimate shaft friction below the consolidating strata (kN): at least 0.", _
            "Factor of safety: above 0.", _
            "Hong Kong's group reduction factor, on both capacity and drag: above 0 and at most 1. Default: 1.")
    Application.MacroOptions Macro:="NSF_HK_CAPACITY", Category:="xlnsf", _
        Description:="Allowable capacity of the ground. The consolidating strata, and all above them, add nothing to it.", _
        ArgumentDescriptions:=Array( _
            "Ultimate toe resistance (kN): at least 0.", _
            "Ultimate shaft friction below the consolidating strata (kN): at least 0.", _
            "Factor of safety: above 0.", _
            "Hong Kong's group reduction factor, on both capacity and drag: above 0 and at most 1. Default: 1.")
    Application.MacroOptions Macro:="NSF_HK_GEOTECHNICAL", Category:="xlnsf", _
        Description:="Utilisation of the ground by the conventional approach, in which live load and drag act together. The case with wind is not checked.", _
        ArgumentDescriptions:=Array( _
            "Dead load on the pile's head (kN): at least 0.", _
            "Live load on the pile's head (kN): at least 0.", _
            "Ultimate toe resistance (kN): at least 0.", _
            "Ultimate shaft friction below the consolidating strata (kN): at least 0.", _
            "Drag load, before eta and any factor (kN): at least 0.", _
            "Factor of safety: above 0.", _
            "Hong Kong's group reduction factor, on both capacity and drag: above 0 and at most 1. Default: 1.")
    Application.MacroOptions Macro:="NSF_HK_RESIDUAL_LIMIT", Category:="xlnsf", _
        Description:="The settlement that Hong Kong's 2017 code allows after a test's load is removed. It is read once the pile recovers by less than 0.1 mm an hour, over at least 15 minutes.", _
        ArgumentDescriptions:=Array( _
            "Diameter or least side of the pile (m): above 0.", _
            "Settlement (mm): at least 0.")
    Application.MacroOptions Macro:="NSF_HK_SECTION_CAPACITY", Category:="xlnsf", _
        Description:="Allowable force in a section: 0.2 of the cube strength in a driven precast pile, 0.3 of the yield stress in driven steel with a factor of safety of 2 on driving, and 0.5 in prebored or jacked steel. A pile cast in place is designed to the code for...", _
        ArgumentDescriptions:=Array( _
            "Kind of pile: driven precast, driven steel, prebored steel, jacked steel.", _
            "Cube strength of the concrete, or yield stress of the steel (MPa): above 0.", _
            "Net area of the concrete or the steel (m2): above 0.", _
            "Your own allowable share of the strength: above 0 and at most 1. Optional.")
    Application.MacroOptions Macro:="NSF_HK_SETTLEMENT_LIMIT", Category:="xlnsf", _
        Description:="The greatest settlement that Hong Kong's 2017 code allows during a test. In a rock socket the length runs to the socket's centre.", _
        ArgumentDescriptions:=Array( _
            "Design capacity under working load (kN): above 0.", _
            "Length of pile (m): above 0.", _
            "Axial stiffness of the pile (kN): above 0.", _
            "Diameter or least side of the pile (m): above 0.")
    Application.MacroOptions Macro:="NSF_HK_STRUCTURAL", Category:="xlnsf", _
        Description:="Utilisation of the section, in either approach. Give a group factor only if it has reduced the capacity of the ground too.", _
        ArgumentDescriptions:=Array( _
            "Dead load on the pile's head (kN): at least 0.", _
            "Live load on the pile's head (kN): at least 0.", _
            "Drag load, before eta and any factor (kN): at least 0.", _
            "Allowable force in the section, unfactored (kN): above 0.", _
            "Hong Kong's group reduction factor, on both capacity and drag: above 0 and at most 1. Default: 1.")
    Application.MacroOptions Macro:="NSF_HK_TEST_LOAD", Category:="xlnsf", _
        Description:="The least load of a static test under the 2017 edition: twice the allowable capacity, and in the alternative approach the drag as well. Neither takes a group factor.", _
        ArgumentDescriptions:=Array( _
            "Approach to drag: conventional, alternative.", _
            "Allowable capacity of one pile, not its working load (kN): at least 0.", _
            "Drag load, before eta and any factor (kN): at least 0.", _
            "Multiple of the allowable capacity in a test: above 0. Default: 2.")
    Application.MacroOptions Macro:="NSF_JGJ_FRICTION_PILE", Category:="xlnsf", _
        Description:="Utilisation of the ground under a friction pile, which has no resistance above the neutral plane and no drag. Give the whole load, live load included. Settlement must be checked as well.", _
        ArgumentDescriptions:=Array( _
            "Working load on the pile's head (kN): at least 0.", _
            "Ultimate toe resistance (kN): at least 0.", _
            "Ultimate shaft friction below the neutral point (kN): at least 0.", _
            "Factor of safety under JGJ 94: above 0. Default: 2.")
    Application.MacroOptions Macro:="NSF_JGJ_GEOTECHNICAL", Category:="xlnsf", _
        Description:="Utilisation of the ground under an end-bearing pile, with drag. Give the whole load, live load included.", _
        ArgumentDescriptions:=Array( _
            "Working load on the pile's head (kN): at least 0.", _
            "Ultimate toe resistance (kN): at least 0.", _
            "Ultimate shaft friction below the neutral point (kN): at least 0.", _
            "Drag load, before eta and any factor (kN): at least 0.", _
            "Group factor on drag under JGJ 94: above 0 and at most 1.", _
            "Factor of safety under JGJ 94: above 0. Default: 2.")
    Application.MacroOptions Macro:="NSF_JGJ_GROUP_FACTOR", Category:="xlnsf", _
        Description:="The share etan of a single pile's drag that a pile in a group takes, at most 1. Give it as `eta_jgj`.", _
        ArgumentDescriptions:=Array( _
            "Spacing of the piles one way (m): above 0.", _
            "Spacing of the piles the other way (m): above 0.", _
            "Diameter of the pile (m): above 0.", _
            "Mean unit drag above the neutral plane (kPa): at least 0.", _
            "Mean unit weight above the plane, buoyant under water (kN/m3): above 0.")
    Application.MacroOptions Macro:="NSF_JGJ_XI", Category:="xlnsf", _
        Description:="The factor xin on sigma'v, to be given as a layer's `beta` or `beta_drag`. Displacement piles and fill take the upper value. JGJ 94 caps the unit drag at the layer's positive friction.", _
        ArgumentDescriptions:=Array( _
            "Soil that drags: saturated soft soil, clay or silt, sand, or collapsible loess: soft soil, clay, sand, loess.", _
            "End of the published range; upper gives more drag: lower, upper.")
    Application.MacroOptions Macro:="NSF_K0", Category:="xlnsf", _
        Description:="Coefficient of earth pressure at rest.", _
        ArgumentDescriptions:=Array( _
            "Effective friction angle (deg): at least 0 and below 90.", _
            "Overconsolidation ratio: above 0. Default: 1.")
    Application.MacroOptions Macro:="NSF_KS_RATIO", Category:="xlnsf", _
        Description:="The ratio Ks/K0 in sand. The source has only loose and dense; medium dense is their mean.", _
        ArgumentDescriptions:=Array( _
            "Way the pile is installed: large displacement, small displacement, jetted, bored.", _
            "Density of the sand: loose, medium dense, dense.")
    Application.MacroOptions Macro:="NSF_LENGTH_TABLE", Category:="xlnsf", _
        Description:="The utilisation of the ground and of settlement under the pile's own `code`, at so many lengths down the log. The worst case is the worst of the doubts. Both are blank at a length that REQUIRED_LENGTH passes over.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Number of rows under the header: at least 2 and at most 1000. Default: 60.")
    Application.MacroOptions Macro:="NSF_LOAD_AT", Category:="xlnsf", _
        Description:="The load at which a test reached a settlement. It follows straight lines between the readings taken at the greatest load so far, so unloading cycles are passed over.", _
        ArgumentDescriptions:=Array( _
            "Settlement (mm): at least 0.", _
            "Loads of the record, in the order applied (kN): one row or one column.", _
            "Settlements of the record, positive downward (mm): one row or one column.")
    Application.MacroOptions Macro:="NSF_NEN_GEOTECHNICAL", Category:="xlnsf", _
        Description:="Utilisation of the ground, with drag. The factor on drag is 1.0 for a single pile or one row, and 1.2 on the drag in a group, which is back-figured. xi is 1.39 for one CPT under a flexible structure.", _
        ArgumentDescriptions:=Array( _
            "Factored load, live load included (kN): at least 0.", _
            "Ultimate toe resistance (kN): at least 0.", _
            "Ultimate shaft friction below the neutral point (kN): at least 0.", _
            "Drag load, before eta and any factor (kN): at least 0.", _
            "Correlation factor under NEN 9997-1: above 0.", _
            "Factor on the drag: above 0.", _
            "Factor on the resistance: above 0. Default: 1.2.")
    Application.MacroOptions Macro:="NSF_NEUTRAL_DEPTH", Category:="xlnsf", _
        Description:="Depth of the neutral point below the pile's top. For a floating pile, `thickness` is the pile's length.", _
        ArgumentDescriptions:=Array( _
            "Ground at the toe; dense sand means N >= 50: cp4 friction, cp4 end bearing, floating, stiff clay, hard clay, dense sand, rock.", _
            "Thickness of the settling soil (m): at least 0.", _
            "End of the published range; upper gives more drag: lower, upper. Default: upper.")
    Application.MacroOptions Macro:="NSF_NEUTRAL_FACTOR", Category:="xlnsf", _
        Description:="Depth of the neutral point as a share of the settling soil's thickness. For a floating pile it is a share of the pile's length.", _
        ArgumentDescriptions:=Array( _
            "Ground at the toe; dense sand means N >= 50: cp4 friction, cp4 end bearing, floating, stiff clay, hard clay, dense sand, rock.", _
            "End of the published range; upper gives more drag: lower, upper. Default: upper.")
    Application.MacroOptions Macro:="NSF_NEUTRAL_PLANE", Category:="xlnsf", _
        Description:="Depth of the neutral plane, found as the pile's `neutral` says. That is a depth, one of Wong's rules, the base of the settling soil, equilibrium, or load transfer.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.")
    Application.MacroOptions Macro:="NSF_NQ", Category:="xlnsf", _
        Description:="Bearing capacity factor Nq. At 35deg it is 33.30, where Raison prints 33.2.", _
        ArgumentDescriptions:=Array( _
            "Effective friction angle (deg): at least 0 and below 90.")
    Application.MacroOptions Macro:="NSF_OCR_SPT", Category:="xlnsf", _
        Description:="Overconsolidation ratio of sand from the blow count N60.", _
        ArgumentDescriptions:=Array( _
            "SPT blow count (blows): at least 0.", _
            "Vertical effective stress (kPa): at least 0.")
    Application.MacroOptions Macro:="NSF_OSTERBERG", Category:="xlnsf", _
        Description:="Vertical stress that a long, symmetrical embankment adds in elastic ground. The pressure is that under its crest, and the depth is below its base.", _
        ArgumentDescriptions:=Array( _
            "Pressure of the fill or load that drives settlement (kPa): at least 0.", _
            "Whole width of the embankment's crest (m): at least 0.", _
            "Width in plan of each side slope; 0 for walls (m): at least 0.", _
            "Depth below final ground level (m): at least 0.", _
            "Distance from the embankment's axis (m): any finite number. Default: 0.")
    Application.MacroOptions Macro:="NSF_OVERBURDEN_LIMIT", Category:="xlnsf", _
        Description:="The most drag that backfill can cause: its weight on the area that one pile serves.", _
        ArgumentDescriptions:=Array( _
            "Pressure of the fill or load that drives settlement (kPa): at least 0.", _
            "Plan area of soil that hangs on one pile (m2): above 0.")
    Application.MacroOptions Macro:="NSF_PHI_SPT", Category:="xlnsf", _
        Description:="Friction angle of sand from the corrected blow count (N1)60. The paper prints 0.00045; this uses the 0.00054 of Wolff's (1989) fit.", _
        ArgumentDescriptions:=Array( _
            "SPT blow count (blows): at least 0.")
    Application.MacroOptions Macro:="NSF_PILE_WEIGHT", Category:="xlnsf", _
        Description:="Weight of a length of pile. Wong finds that the usual estimate of drag already covers it.", _
        ArgumentDescriptions:=Array( _
            "Area of the pile's section (m2): above 0.", _
            "Length of pile (m): above 0.", _
            "Unit weight of the pile, buoyant under water (kN/m3): at least 0.")
    Application.MacroOptions Macro:="NSF_PORE_PRESSURE", Category:="xlnsf", _
        Description:="Final pore pressure at a depth: the layer's own, or else hydrostatic below the water table. On a boundary it is that of the layer below.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Depth below final ground level (m): at least 0.")
    Application.MacroOptions Macro:="NSF_PROFILE_TABLE", Category:="xlnsf", _
        Description:="Force and settlement at so many depths from the head to the toe, one of which is the neutral plane. The force is that on which the checks rest. The ground's settlement is blank unless the layers give it, and the pile's unless load transfer has its inputs.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Number of rows under the header: at least 2 and at most 1000. Default: 41.")
    Application.MacroOptions Macro:="NSF_QB_DRAINED", Category:="xlnsf", _
        Description:="Unit toe resistance, drained, with no cap. Without `nq` it takes Nq from phi'.", _
        ArgumentDescriptions:=Array( _
            "Vertical effective stress (kPa): at least 0.", _
            "Effective friction angle (deg): at least 0 and below 90.", _
            "Embedment in the bearing layer over the pile's size: at least 0.", _
            "Bearing capacity factor, drained: above 0. Optional.")
    Application.MacroOptions Macro:="NSF_QB_UNDRAINED", Category:="xlnsf", _
        Description:="Unit toe resistance, undrained.", _
        ArgumentDescriptions:=Array( _
            "Undrained shear strength (kPa): at least 0.", _
            "Bearing capacity factor, undrained: above 0. Default: 9.")
    Application.MacroOptions Macro:="NSF_REMARKS", Category:="xlnsf", _
        Description:="Why a call is refused, and its warnings, on one line. It is empty where there is nothing to say.", _
        ArgumentDescriptions:=Array( _
            "Name of a function, such as ""k0"" or ""NSF_K0"".", _
            "Its argument 1. Optional.", _
            "Its argument 2. Optional.", _
            "Its argument 3. Optional.", _
            "Its argument 4. Optional.", _
            "Its argument 5. Optional.", _
            "Its argument 6. Optional.", _
            "Its argument 7. Optional.", _
            "Its argument 8. Optional.", _
            "Its argument 9. Optional.", _
            "Its argument 10. Optional.", _
            "Its argument 11. Optional.", _
            "Its argument 12. Optional.")
    Application.MacroOptions Macro:="NSF_REQUIRED_LENGTH", Category:="xlnsf", _
        Description:="The shortest length that passes a code's geotechnical checks with no doubt open. It also keeps to `allowable_settlement` and `min_embedment`. A layer with nothing to give a toe resistance is passed over, and so is the settling soil, where `neutral` is...", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Design code: cp4, ec7, da1-1, da1-2, da2, hk, hk alternative, jgj94, nen9997, aashto.")
    Application.MacroOptions Macro:="NSF_RESIDUAL_SETTLEMENT", Category:="xlnsf", _
        Description:="The settlement that is left after a test. It is the record's last reading, which must be under no load.", _
        ArgumentDescriptions:=Array( _
            "Loads of the record, in the order applied (kN): one row or one column.", _
            "Settlements of the record, positive downward (mm): one row or one column.")
    Application.MacroOptions Macro:="NSF_SCHEDULE", Category:="xlnsf", _
        Description:="A row of results for each pile, under the code that its `code` names. The columns are neutral plane, drag, utilisation with drag, without it and of the section, the greatest of those, required length, test load, verdict and remark. The remark says what...", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.")
    Application.MacroOptions Macro:="NSF_SCHEDULE_SETTLEMENT", Category:="xlnsf", _
        Description:="A column to stand beside NSF_SCHEDULE: the settlement of each pile's head by load transfer, in mm. It is empty for a pile with no `allowable_settlement`, whose settlement is not checked.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.")
    Application.MacroOptions Macro:="NSF_SETTLEMENT_AT", Category:="xlnsf", _
        Description:="The settlement in a test at a load. It follows straight lines between the readings taken at the greatest load so far; where that load was held or applied again, it takes the last reading.", _
        ArgumentDescriptions:=Array( _
            "Load in the test (kN): at least 0.", _
            "Loads of the record, in the order applied (kN): one row or one column.", _
            "Settlements of the record, positive downward (mm): one row or one column.")
    Application.MacroOptions Macro:="NSF_SHAFT_FRICTION", Category:="xlnsf", _
        Description:="Friction on the part of the shaft between two depths, whichever way it acts.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Depth below final ground level (m): at least 0.", _
            "Depth below final ground level (m): at least 0.")
    Application.MacroOptions Macro:="NSF_SHAFT_RESISTANCE", Category:="xlnsf", _
        Description:="Ultimate shaft friction from the neutral plane to the toe.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.")
    Application.MacroOptions Macro:="NSF_SHAPE_DEPTH_FACTOR", Category:="xlnsf", _
        Description:="Shape factor times depth factor for a square or round toe. These forms give the values that Raison prints.", _
        ArgumentDescriptions:=Array( _
            "Effective friction angle (deg): at least 0 and below 90.", _
            "Embedment in the bearing layer over the pile's size: at least 0.")
    Application.MacroOptions Macro:="NSF_SIGMA_V", Category:="xlnsf", _
        Description:="Final vertical effective stress at a depth. It is the stress from the surcharge and the weight of the soil above, less the pore pressure.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Depth below final ground level (m): at least 0.")
    Application.MacroOptions Macro:="NSF_SLICE_TABLE", Category:="xlnsf", _
        Description:="The shaft in slices, cut at each boundary, at the water table, at a sleeve's base and at the neutral plane. Each slice's force is its perimeter x its thickness x its mean fs. Above the plane the values are those for drag.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Rows to fill under the header; spare ones are blank: at least 1 and at most 1000. Optional.")
    Application.MacroOptions Macro:="NSF_SOIL_SETTLEMENT", Category:="xlnsf", _
        Description:="Settlement of the ground at a depth. It is as typed in the layers, or the consolidation of all that lies below, under new fill, surcharge and a lowered water table: final, or after the pile's `years`. With `installed`, it is only the part that comes...", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Depth below final ground level (m): at least 0.")
    Application.MacroOptions Macro:="NSF_SPECIFIED_TEST_LOAD", Category:="xlnsf", _
        Description:="A test load in a specification's own form: so many times the load, and so many times the drag.", _
        ArgumentDescriptions:=Array( _
            "Load on which the specification bases the test (kN): at least 0.", _
            "Drag load, before eta and any factor (kN): at least 0.", _
            "Multiple of the load: above 0.", _
            "Multiple of the drag: at least 0.")
    Application.MacroOptions Macro:="NSF_TEST_ALLOWABLE", Category:="xlnsf", _
        Description:="The working load that a test proves, from the load carried within the settlement limit. It may be negative.", _
        ArgumentDescriptions:=Array( _
            "Code for the test: cp4, hdb, ec7, hong kong, single drag, wong.", _
            "Load in the test (kN): at least 0.", _
            "Drag load, before eta and any factor (kN): at least 0.", _
            "Share of the drag that acts: at least 0 and at most 1.")
    Application.MacroOptions Macro:="NSF_TEST_LIMIT", Category:="xlnsf", _
        Description:="The settlement allowed at the test load. It is #N/A where the code sets none.", _
        ArgumentDescriptions:=Array( _
            "Code for the test: cp4, hdb, ec7, hong kong, single drag, wong.")
    Application.MacroOptions Macro:="NSF_TEST_LOAD", Category:="xlnsf", _
        Description:="The load to which a working pile is tested. In the test the settling soil still resists, so most codes count the drag twice. `hong kong`, or `hk`, is Wong's reading of the 2004 edition; for that of 2017 use HK_TEST_LOAD.", _
        ArgumentDescriptions:=Array( _
            "Code for the test: cp4, hdb, ec7, hong kong, single drag, wong.", _
            "Working load on the pile's head (kN): at least 0.", _
            "Drag load, before eta and any factor (kN): at least 0.", _
            "Share of the drag that acts: at least 0 and at most 1.")
    Application.MacroOptions Macro:="NSF_TOE_RESISTANCE", Category:="xlnsf", _
        Description:="Ultimate toe resistance: as given, or from the toe's layer. A toe on a boundary bears on the layer below.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.")
    Application.MacroOptions Macro:="NSF_UNIT_FRICTION", Category:="xlnsf", _
        Description:="Unit friction at a depth, after any cap and coating. On a boundary it is that of the layer below. Above the neutral plane it is by the values for drag, if any are given.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Depth below final ground level (m): at least 0.")
    Application.MacroOptions Macro:="NSF_UTILISATION", Category:="xlnsf", _
        Description:="The greatest utilisation among a code's geotechnical checks. `ec7` means both combinations of DA1.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.", _
            "Design code: cp4, ec7, da1-1, da1-2, da2, hk, hk alternative, jgj94, nen9997, aashto.")
    Application.MacroOptions Macro:="NSF_VERDICT", Category:="xlnsf", _
        Description:="PASS, FAIL or NOT CHECKED, under the code that the pile's `code` names. It is NOT CHECKED where an input is missing, or where something that was not said could reverse a PASS. NSF_REMARKS(""verdict"",layers,pile) gives the reason, the checks that were...", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with its header row.", _
            "Labels and values of one pile, or a schedule with a header row.")
    Application.MacroOptions Macro:="NSF_VERSION", Category:="xlnsf", _
        Description:="The version of xlnsf that calculates."
    Application.MacroOptions Macro:="NSF_WITH_DEFAULTS", Category:="xlnsf", _
        Description:="A schedule, with its blanks filled from values given once: for all its piles, or for each borehole.", _
        ArgumentDescriptions:=Array( _
            "Schedule of piles.", _
            "Labels and values for all the piles, or a table with a row for each `borehole`.")
    Application.MacroOptions Macro:="NSF_WITH_PLATFORM", Category:="xlnsf", _
        Description:="The layers from the platform down, with their levels. A borehole below the platform gains a layer of new fill, in a row at the end, whose parameters NSF_WITH_UNITS then fills in. One above it loses what is cut away.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, as they were logged.", _
            "Table with the `ground_level` of each `borehole`, and any `platform_level`.", _
            "Name of the soil unit of the new fill. Optional.")
    Application.MacroOptions Macro:="NSF_WITH_UNITS", Category:="xlnsf", _
        Description:="The layers, with their blanks filled from their soil units. A layer's own value wins, and one with its own alpha, beta or fs keeps its own method. Where `units` has a column `settles`, it must be answered.", _
        ArgumentDescriptions:=Array( _
            "Table of layers, with a column `unit`.", _
            "Table with a row of parameters for each `unit`.")
    Application.MacroOptions Macro:="NSF_WORKING", Category:="xlnsf", _
        Description:="The working of a call, as text. It gives the equation, the same with numbers, the result, any warning and the source; for a refused call, the reason.", _
        ArgumentDescriptions:=Array( _
            "Name of a function, such as ""k0"" or ""NSF_K0"".", _
            "Its argument 1. Optional.", _
            "Its argument 2. Optional.", _
            "Its argument 3. Optional.", _
            "Its argument 4. Optional.", _
            "Its argument 5. Optional.", _
            "Its argument 6. Optional.", _
            "Its argument 7. Optional.", _
            "Its argument 8. Optional.", _
            "Its argument 9. Optional.", _
            "Its argument 10. Optional.", _
            "Its argument 11. Optional.", _
            "Its argument 12. Optional.")
End Sub
