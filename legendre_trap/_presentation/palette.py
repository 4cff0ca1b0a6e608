"""The colours of every figure, and the style of each method's line.

They come from Okabe and Ito's palette and from Paul Tol's, which stay distinct under colour
blindness. Dashes and markers differ too. The paper's two estimators are a light line and a dark,
dashed one, so that they can be told apart in grey.
"""

BLUE, SKY, GREEN, ORANGE = "#0072B2", "#56B4E9", "#009E73", "#E69F00"
RED, PINK, INDIGO, PURPLE = "#D55E00", "#CC79A7", "#332288", "#AA4499"
WINE, OLIVE, BROWN, FOREST = "#882255", "#999933", "#7A6A00", "#117733"
BLACK, DARK_GREY, GREY, LIGHT_GREY, GRID = "#000000", "#666666", "#999999", "#BBBBBB", "#EBEBEB"
BLUE_TO_RED = ("#4393C3", "#A6D0E4", "#FDDBC7", "#F4A582", "#D6604D", "#8C1127")

# Each style is a colour, dashes and a marker.
STYLES = {
    "rectangle": (GREY, ":", "v"),
    "rectangle-orthonormal": (BROWN, ":", "^"),
    "trapezoid": (ORANGE, "-", "s"),
    "trapezoid-orthonormal": (WINE, "--", "D"),
    "gregory": (GREEN, "-", "P"),
    "ols": (BLUE, "-", "o"),
    "forsythe": (SKY, "--", "x"),
    "normal-equations": (PINK, "-.", "X"),
    "normal-equations, in t": (RED, ":", "o"),
    "gregory, order 2": (OLIVE, "-", "^"),
    "gregory, order 4": (PURPLE, "-.", "s"),
    "gregory, order 8": (BLACK, ":", "v"),
    "ols, cut back": (SKY, "--", "x"),
    "straight lines": (GREEN, "-.", "^"),
    "lt.coefficients": (BLUE, "-", "*"),
    "$|c_k|$": (BLACK, "-", "o"),
    "estimated error of $c_k$": (RED, "--", "s"),
    "exact": (DARK_GREY, "", "x"),
    "samples": (LIGHT_GREY, "", "o"),
    "measured": (RED, "", "D"),
}
STYLES |= {
    "simple": STYLES["trapezoid"],
    "orthonormal": STYLES["trapezoid-orthonormal"],
    "gregory, order 6": STYLES["gregory"],
    "lt.fit": STYLES["ols"],
}
# For lines that are not methods.
SPARE_STYLES = (
    (BLACK, "-", "o"),
    (INDIGO, "--", "s"),
    (PURPLE, "-.", "^"),
    (DARK_GREY, ":", "v"),
    (FOREST, "-", "x"),
)
SPARE_COLOURS = (GREEN, BLACK, PINK, SKY, RED, OLIVE, INDIGO)
LEGEND_NAMES = {
    "ols": "least squares",
    "ols, cut back": "least squares, truncated",
    "trapezoid": "trapezoid, simple",
    "trapezoid-orthonormal": "trapezoid, orthonormal",
    "rectangle": "rectangle, simple",
    "rectangle-orthonormal": "rectangle, orthonormal",
    "normal-equations": "normal equations",
    "normal-equations, in t": "normal equations, in t",
    "forsythe": "Forsythe",
    "gregory": "Gregory",
    **{f"gregory, order {order}": f"Gregory, order {order}" for order in (2, 4, 6, 8)},
}
LEGEND_NAMES |= {
    "simple": LEGEND_NAMES["trapezoid"],
    "orthonormal": LEGEND_NAMES["trapezoid-orthonormal"],
}
