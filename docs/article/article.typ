#import "results.typ": *

#let heading-text = [Legendre coefficients by the trapezoid rule: a replication and a repair]
#set document(title: heading-text, date: none)
#set page(paper: "a4", margin: (x: 2.3cm, y: 2.1cm), numbering: "1")
#set text(size: 10.5pt, lang: "en", region: "GB")
#set par(justify: true, spacing: 0.95em)
#set heading(numbering: "1.1")
#show heading: set text(size: 10.5pt)
#show heading.where(level: 1): set text(size: 12pt)
#show heading: set block(above: 1.4em, below: 0.8em)
// Letters keep our labels apart from the paper's equations, tables and figures.
#set math.equation(numbering: "(a)", supplement: none)
#show ref: it => if it.element != none and it.element.func() == math.equation {
  link(it.target, numbering("(a)", ..counter(math.equation).at(it.target)))
} else { it }
#set figure(numbering: "A", placement: top)
// A sentence that leads into a display stays on its page.
#let leading-to(words) = block(sticky: true, words)
#show regex("notebook \d+"): box
#show math.equation.where(block: false): box
#show figure.where(kind: table): set figure.caption(position: top)
#show figure: set text(size: 9.5pt)
#show figure.caption: it => align(left, par(justify: true)[*#it.supplement #context it.counter.display(it.numbering).* #it.body])

#let evidence(setting, column) = result("02_evidence", setting, column)
#let law(row) = rounded("08_headline", row, "value", 3)
#let repaired(row) = result("08_repairs", row, "RSS")
#let times-least(method) = rounded("02_residual_sums", method, "times the least", 0)
#let at-end(end, column) = result("08_ends", end, column)
#let ours(table, column) = rows-of(table, "our check").find(row => row.sum == "orthonormal").at(column)
#let one-percent = "degree 30, noise of 1%"
#let unnumbered(formula) = math.equation(block: true, numbering: none, formula)
#let trap = math.op("trap")

#align(center)[
  #text(size: 16pt, weight: "bold")[Legendre coefficients by the trapezoid rule: \ a replication and a repair]

  The legendre-trap project
]

#pad(x: 1cm, y: 0.4em, text(size: 9.5pt)[
  *Abstract.* Christopoulos fits a polynomial to equispaced samples with one trapezoid sum for each Legendre
  coefficient, and solves no linear system. We reproduce his Tables 1 and 4 up to rounding, and his Tables 2 and 3 if we assume one slip in each.
  Forsythe's method, which he reports to diverge, is stable on his example. We then ask whether his method gives the least-squares curve, and whether it gives
  the Legendre coefficients. _For the curve,_ it is trapezoid-weighted least squares with the Gram matrix replaced by the identity. At a large degree $m$, on $n gt.tilde m^2$
  samples, it overshoots each end of a smooth function by about $(m+1)^4 slash (24 n^2)$ times the centred end value. It can replace least squares
  when noise or truncation error hides that bias. _For the coefficients,_ it is better to draw a curve through the samples of the function alone, and
  integrate exactly. At any degree, the $L^2$ error of this product integration is at most that of the curve. We choose the curve, and estimate the error, by redrawing it through subsets of the samples.
  Other methods are often more accurate on exact samples, so what we claim is robustness, with an estimate of the error.
])

= Introduction

Polynomial least squares in the monomial basis is notoriously ill-conditioned: on equispaced points of $[0, 1]$, the matrix of the normal
equations approaches a multiple of the Hilbert matrix. The classical cure is Forsythe's [2]. It builds discrete orthogonal polynomials
on the samples by Stieltjes's procedure, so that each coefficient is a single sum. On an equispaced grid these are Gram's
polynomials [3], which tend to multiples of the Legendre polynomials $P_k$ as the grid is refined.

Christopoulos [1], whose work we call _the paper_, proposes to use the $P_k$ themselves. Map the $n$ abscissae to points $t_i$ from $-1$ to 1, a step
$h$ apart. The paper also maps the samples $y_i$ to $[-1, 1]$. Only the shift in that map affects the fit, so let $v$ be the samples after _centring_, that is, less the middle of their range. The trapezoid rule is
$trap(g) = sum_i w_i g(t_i)$, where $w_i$ is half the sum of the gaps beside $t_i$. For $k = 0, dots, m$, the Legendre coefficient
$c_k = (k + 1 slash 2) integral_(-1)^1 v P_k dif t$ then has two estimators:

$ hat(c)_k = trap(v P_k)/trap(P_k^2) quad "(simple)," wide hat(c)_k = (k + 1/2) trap(v P_k) quad "(orthonormal)." $ <estimators>

The idea is attractive, since the basis is the same for all data and nothing is solved. It is a form of orthogonal series estimation, and
of hyperinterpolation [4] without an exact quadrature rule [5]. It also has two kinds of user. Some want a curve through noisy data. Others
want the $c_k$ of a tabulated function, such as a scattering phase function.

We replicate the paper in @replication, and explain the estimators' error in @why. @when-enough serves the first kind of user, and @coefficients the
second. We claim no novelty for the tools, which are classical. Every computed number here is read from the output of the legendre-trap project's
notebooks and benchmarks, which are distributed with this article. Theorems 4 and 5 are proved only there, in notebook 8. Our equations, tables and figures have letters, since numbered ones are the paper's.

= The replication <replication>

The paper compares both estimators with least squares on

#unnumbered($f(x) = sin(3x) cos(5x) e^(-x) + 3 sin(pi x) e^(x slash 2), wide -pi <= x <= pi,$)

with $n = 629$, $m = 30$, no noise and 32 digits (@overshoot). It sets two tasks: to recover the Taylor coefficients of $f$ at 0, and to
fit the samples. It concludes that the three fits have almost the same sum of squares, and that they are stable where Forsythe's method, in
double precision, is not. We wrote the estimators afresh, from the text alone.

#figure(
  picture("08_overshoot", "The paper's function with two fits, and a close look at the right end, where one fit bends away.", width: 92%),
  caption: [The paper's function, centred, with two degree-30 fits to its 629 samples. (a) The fits look alike, as the paper's text says that they do.
    (b) At the right end, the orthonormal estimator overshoots. The bar marks its distance from least squares.],
) <overshoot>

== What reproduces

We match #matches("02_taylor") printed coefficients of the Taylor polynomial, and #matches("02_table1") entries of Table 1, in every digit (notebook 2).
Table 4 repeats the three fits with 16 digits, and we match #matches("04_table4") of their entries (notebook 4). The rest are least-squares entries in which
Table 4 also departs from Table 1, by at most
#number(rows("04_table4_changes").map(row => row.at("relative change")).sorted(key: float).last())
of their size. That looks like rounding in the author's run, which another arithmetic cannot repeat. His conclusion that 16 digits suffice stands.

His starting point stands too (notebook 3). With 16 digits, the normal equations in the monomial basis leave a residual sum of squares (RSS) of
#result("03_solvers", "the textbook formula, with 16 digits", "RSS"), where the least possible is
#result("03_solvers", "least squares in the Legendre basis", "RSS"). We also confirm his ranking by cost. With equally lean code, the
orthonormal estimator takes three multiplications for each sample and degree, the simple estimator four, and least squares in the Legendre basis about
$3 + m slash 4$. Forsythe's method, which he did not time, takes four on a symmetric grid and five on any other, since it computes its own recurrence. On an equispaced grid that recurrence is known in advance,
and exact least squares then takes the same three as the orthonormal estimator.

On the first task, the simple and the orthonormal estimator even beat least squares. They bring #result("02_recovered", "simple", "within 5%") and
#result("02_recovered", "orthonormal", "within 5%") Taylor coefficients within 5%, against #result("02_recovered", "ols", "within 5%").
That lead is a coincidence of degree 30, where the quadrature error offsets some of the truncation error. At degree 32 the three counts are
#result("02_recovered_by_degree", "32", "simple"), #result("02_recovered_by_degree", "32", "orthonormal") and
#result("02_recovered_by_degree", "32", "ols").

We met three obstacles. The tables need both $-pi$ and $pi$ among the samples, which the text does not quite say. Tables 1 and 4 are headed "Legendre
coefficients", but list monomial coefficients. And a few equations have misprints (notebook 1); as printed, (21) makes the first coefficient about
#result("01_misprint", "629", "times too large") times too large. The tables agree with the corrected formulas, so these slips did not reach the
author's results.

== What Table 2 holds

Table 2 is the paper's numerical evidence that the three fits are about equally good. It cannot hold their RSS, for its values would mean a root mean square residual of
#result("02_table2_residual", "ols", "typical residual"). Nor can it hold the total sum of squares of its caption, which would be the same for every fit.
But if we subtract $x$ from each fit in place of $y$, then #matches("02_table2") values match in every digit (@table-2). We have not seen the author's program, so
this is an inference; the likely cause is one variable's name in place of another. The distance from the line $y = x$ is nearly the same for any
curve that follows the data. Table 2 therefore neither supports nor refutes the paper's claim, which we test anew in @when-enough.

#let fits = ("simple", "orthonormal", "ols")
#let fit-names = ("simple", "orthonormal", "least sq.")
#let sums(scale) = (
  fits.map(fit => result("02_table2", scale, fit + ", printed")),
  fits.map(fit => result("02_table2", scale, fit + ", ours")),
  rows("02_table2_as_rss").filter(row => row.scale == scale).map(row => number(row.RSS)),
)
#figure(
  ruled(
    7,
    ([], across(3)[$x$ and $y$ mapped to $[-1, 1]$], across(3)[on the original scale], [], ..fit-names, ..fit-names),
    ([printed in Table 2], [fit minus abscissa], [fit minus sample (RSS)]).zip(sums("unit"), sums("original")),
  ),
  caption: [The paper's Table 2, and two sums of squares that we compute from its three fits (notebook 2).],
) <table-2>

== What Table 3 holds

Table 3 sets the output of a Fortran program for Forsythe's method beside the Taylor coefficients. Its caption names Forsythe's basis correctly. But the columns have nothing in common, and the paper reads
this as divergence. But in our double-precision run the method gives the least-squares curve, and each monomial coefficient agrees with a 100-digit
computation to 11 digits or more (notebook 3).
#assert.eq(cell("03_verdicts", "forsythe", "every coefficient has 11 digits"), "yes")

The clue is that the last two rows of Table 3 equal the least-squares entries of Table 1. Forsythe's method expands the scaled samples as
$sum_k s_k p_k (t)$, where the $p_k$ are the monic discrete orthogonal polynomials. On a symmetric grid, the top two $s_k$ are also monomial coefficients.
Suppose that all the $s_k$ were mapped back to $(x, y)$ as though they were. Row $k$ would then be $r s_k slash pi^k$, where $r$ is half the range of $y$,
with the middle of that range added in row 0. Read in this way, #matches("03_table3") entries match (@table-3). Row 0 matches too, if $s_0$ is first rounded to eight decimals.

Our copy of the paper lacks its figures and bibliography. The program that it cites is most likely Moreau's `approx` [6], which prints the $s_k$ with eight decimals under the bare heading "COEFFICIENTS". That too is an
inference. We reproduce its published example, but for one apparent misprint. So the Fortran program seems to have been right, and only the comparison with
monomial coefficients is amiss. Forsythe's recurrence does lose orthogonality at a higher degree, to about $10^(-3)$ at degree 200 on this grid, though the trapezoid estimators fail long before that.
Orthogonalising against all the earlier polynomials, as in Vandermonde with Arnoldi [7], cures that.

#let shown = ("0", "1", "2", "28", "29", "30")
#figure(
  ruled(
    4,
    ($k$, [printed in Table 3], [our $r s_k slash pi^k$], [our coefficient of $x^k$]),
    shown.map(k => (
      k,
      result("03_table3", k, "forsythe, printed"),
      result("03_table3", k, "forsythe, ours"),
      result("03_table3_as_powers", k, "forsythe, ours"),
    )),
  ),
  caption: [The first and last rows of the paper's Table 3, beside one double-precision Forsythe fit in two
    bases. Row 0 includes the middle of the range of $y$ (notebook 3).],
) <table-3>

= Why the estimator errs <why>

Let $Q_k = sqrt(k + 1 slash 2) P_k$ be the orthonormal Legendre polynomials. In this basis the orthonormal estimator has the coefficients
$hat(d)_k = trap(v Q_k)$. Least squares with the trapezoid weights has coefficients $d$ that obey the normal equations

$ G d = hat(d), wide G_(j k) = trap(Q_j Q_k). $ <matrix>

*So the orthonormal estimator is weighted least squares with the Gram matrix $G$ replaced by the identity.* The simple estimator replaces $G$ by its diagonal.
On the paper's example, solving @matrix takes the RSS from #repaired("the sum") to #repaired("10 steps"), and ordinary least squares has #repaired("least squares").
Let $eta = norm(G - I)_2$, which is the Marcinkiewicz–Zygmund constant of the rule [5]. The Euclidean norm of a vector of coefficients is the
$L^2(-1, 1)$ norm of its polynomial. Since $hat(d) - d = (G - I) d$, we have at once:

*Theorem 1.* _For any data with $n > m$, $norm(hat(d) - d) <= eta norm(d)$, and some data attain this bound._

*Theorem 2.* _On any grid that includes $plus.minus 1$, let $h$ be the largest gap, and let $z = (m+1)^2 h slash 2$. Then $eta <= z^2 slash 2$._

_Proof._ As $G$ is symmetric, $eta$ is the rule's largest error on $p^2$, among polynomials $p$ of degree at most $m$ and norm 1. By the Cauchy–Schwarz
inequality, $norm(p') <= D norm(p)$ for any polynomial of that degree, and so $norm(p'') <= D^2 norm(p)$, where

#unnumbered($D^2 = sum_(k=0)^m norm(Q'_k)^2 = sum_(k=0)^m (k + 1/2) k (k+1) <= (m+1)^4/4.$)

The rule's error on any $g$ is at most $h^2 slash 8$ times the integral of $abs(g'')$. For $g = p^2$ that is

#unnumbered($h^2/8 integral abs((p^2)'') <= h^2/4 (norm(p')^2 + norm(p) norm(p'')) <= (h^2 D^2)/2 <= z^2/2. wide square$)

On an equispaced grid, $z = (m+1)^2 slash (n-1)$, and for $z$ up to 5 we observe that $eta$ is between a seventh and a quarter of its bound. The paper's example has $z = #law("z")$ and
$eta = #law("norm of G - I")$.

The error gathers at the ends. By the Euler–Maclaurin formula, the rule's leading error on a product involves only the values and slopes of the factors at
$plus.minus 1$, so $G - I$ has nearly rank four. For a constant, the whole series can be summed. Write $gamma_1 = 1 slash 12$, $gamma_2 = -1 slash 720$, … for the
Euler–Maclaurin coefficients, $gamma_j$ being the Bernoulli number of index $2j$ divided by $(2j)!$.

#leading-to[*Theorem 3.* _On an equispaced grid, at an even degree $m$ and at $m + 1$, the orthonormal estimator overshoots $v = 1$ (not centred) at each end by exactly_]

$ A_m = sum_(j=1)^(m slash 2) gamma_j/((2j)! (n-1)^(2j)) dot ((m + 1 + 2j)!)/((m + 1 - 2j)!). $ <constant>

_As $m$ and $n$ grow with $z$ fixed, $A_m$ tends to $F(z) = sum_(j >= 1) gamma_j z^(2j) slash (2j)! = z^2 slash 24 - z^4 slash 17280 + dots.c$._

_Proof._ By symmetry the odd coefficients vanish, so the fit is even, and is unchanged at degree $m + 1$. Every $P_k$ is 1 at $t = 1$, so the fit there is $trap(K)$, where

#unnumbered($K = sum_(k=0)^m (k + 1/2) P_k = (P'_m + P'_(m+1))/2, wide "since" quad (2k+1) P_k = P'_(k+1) - P'_(k-1).$)

The integral of $K$ is 1, so the overshoot is the rule's error on $K$. Rule and integral both give 0 on the odd function $P'_m$, which leaves the error on
$P'_(m+1) slash 2$. That is a polynomial, so its Euler–Maclaurin series ends. Term $j$ of the series is $gamma_j h^(2j) P_(m+1)^((2j))(1)$, which is term $j$ of @constant,
because $P_k^((l))(1) = (k+l)! slash (2^l l! (k-l)!)$. Each term tends to the corresponding term of $F(z)$. Its quotient of factorials is a product of $4j$ numbers with
mean $m + 3 slash 2$, and so is at most $(m + 3 slash 2)^(4j)$. Also $abs(gamma_j) <= 4 (2 pi)^(-2j)$, and for $m >= 2$ we have $(m + 3 slash 2)^2 < (m+1)^2 pi slash 2$. So the term is at most $4 (z slash 4)^(2j) slash (2j)!$ in size, and dominated
convergence gives the limit. #h(1fr) $square$

*Theorem 4.* _For any $v$ with a continuous second derivative, the overshoot beyond the true Legendre series tends, in the same limit, to $F(z) v(plus.minus 1)$._

From here on we measure the overshoot from the least-squares curve, which is close to that series. @one-curve shows that the leading term is already accurate at modest degrees. The slopes at the ends can still matter, though. In the paper's example,
$z^2 v slash 24$ is #at-end("right", "by the law") at the right end, where the overshoot is #at-end("right", "measured"). At the left end, where $v$ is small and
steep, the prediction is #at-end("left", "by the law") and the overshoot only #at-end("left", "measured").

#figure(
  picture("08_one_curve", "The overshoots of four functions lie on one line against z.", width: 72%),
  caption: [How far the orthonormal estimator overshoots the least-squares curve, for four smooth functions on many grids and at many degrees. Each function is centred, and
    measured at the end where its size is larger (notebook 8).],
) <one-curve>

= When it can replace least squares <when-enough>

A user wants a curve near $f$. So besides the RSS we give the mean squared error (MSE) about $f$ at the samples, and the mean integrated squared error (MISE) over the
interval (@settings). By "noise of 1%" we mean independent errors whose standard deviation $sigma$ is 1% of half the range of $f$.

#let setting-row(row) = (
  row.setting,
  ..("", ", true error", ", integrated").map(kind => fits.slice(0, 2).map(fit => row.at(fit + kind))),
)
#figure(
  ruled(
    7,
    ([], across(2)[RSS], across(2)[MSE at the samples], across(2)[MISE], [], ..("simple", "orthon.") * 3),
    rows("02_evidence").map(setting-row),
  ),
  caption: [The two estimators' errors on the paper's function, relative to those of least squares. The first row is the paper's
    setting. With noise, these are ratios of expected values, computed from bias and variance with the centring held fixed. In the last row, each method has the degree at which its MSE is least (notebook 2).],
) <settings>

In settings near its own, the paper's claim holds. At degree 25 the three fits are nearly equal by every measure, though all are then far coarser. At degree 30 their RSS agree within 7% once the
samples have 1% of noise, which the paper's model allows although its example has none. Even in its own setting, the median absolute residuals of the simple and the orthonormal estimator are
#result("02_last_sample", "simple", "median residual") and #result("02_last_sample", "orthonormal", "median residual"), on either side of the #result("02_last_sample", "ols", "median residual") of least squares.

Against the paper, in its own setting the simple and the orthonormal estimator leave #times-least("trapezoid") and #times-least("trapezoid-orthonormal") times the least RSS.
The last sample alone gives #result("02_last_sample", "simple", "its share of the RSS") and #result("02_last_sample", "orthonormal", "its share of the RSS") of
those totals. With noise the RSS is a lenient measure, since it is mostly noise whatever the fit. At 1% of noise, the orthonormal estimator has
#evidence(one-percent, "orthonormal") times the least RSS, but #evidence(one-percent, "orthonormal, true error") times the MSE and
#evidence(one-percent, "orthonormal, integrated") times the MISE of least squares.

#leading-to[We say that an estimator is _enough_ if its MSE at the samples is at most 1.1 times that of least squares. Its residuals $e_i$ give a test of this, through $B = h sum_k (sum_i e_i Q_k (t_i))^2$.]

*Theorem 5.* _For any data, $B$ is at least $1 - eta$ times the excess of the RSS over its minimum._

#leading-to[With $hat(sigma)^2 = max("RSS" - B, 0) slash (n - m - 1)$, an argument like that for Mallows's $C_p$ [8] approves either estimator when]

$ B + z^2 hat(sigma)^2 slash 3 <= 0.1 (m+1) hat(sigma)^2. $ <rule>

This heuristic assumes independent noise, and a refusal often means only "not shown". For the orthonormal estimator on 1,000 random problems, #ours("08_rules_on_chosen", "wrong, count") approvals were wrong, and
#ours("08_rules_on_chosen", "refused, count") cases that were enough were refused. For polynomials of low degree on few samples, #rows("08_few_samples").first().at("wrong, count") approvals were wrong (notebook 8).

For a curve, then, Forsythe's method remains the better choice. It costs little or no more than the paper's estimator, is exactly least squares, and needs no check. Neither method escapes the limit of
equispaced samples [9]: above a degree of about $2 sqrt(n)$, least squares magnifies noise between the samples, and can be the worse of the two there.

= How to get the coefficients <coefficients>

== Any curve can be integrated exactly

#leading-to[The trapezoid rule joins the samples of the product $f P_k$ by straight lines, and that product grows steeper with $k$. But $P_k$ is known everywhere. So let $tilde(f)$ be any curve through or near the samples of $f$ alone,
regarded as a function of $t$ and not centred, and integrate exactly:]

$ hat(c)_k = (k + 1/2) integral_(-1)^1 tilde(f) P_k dif t. $ <product>

This is product integration. For Fourier integrals it is Filon's method, and with piecewise linear $tilde(f)$ it is Tuck's [10]. If the curve is linear in the samples, each coefficient is still one weighted sum of them. Here $c_k$ belongs to $f$, and $norm(dot)$ is the $L^2(-1, 1)$ norm.

#leading-to[*Theorem 6.* _For any curve and every $m$, the first inequality below holds. The second holds if $f''$ is continuous, and $tilde(f)$ is the piecewise linear interpolant on a grid that includes $plus.minus 1$ and whose largest gap is $h$._]

#unnumbered($(sum_(k=0)^m (hat(c)_k - c_k)^2/(k + 1 slash 2))^(1 slash 2) <= norm(tilde(f) - f) <= h^2/pi^2 norm(f'').$)

_Proof._ The $hat(c)_k - c_k$ are the Legendre coefficients of $tilde(f) - f$, so the first is Bessel's inequality. On each gap, $tilde(f) - f$ vanishes at both ends and has the second derivative $-f''$. Its
sine series there has no frequency below $pi slash h$, which gives the second, a form of Wirtinger's inequality. #h(1fr) $square$

== Choosing the curve, and estimating its error

So the task is to choose the curve. We try not-a-knot splines in $t$, of degree 1, 3, 5 and 7; a spline in the angle $arccos t$, for a singular end; a spline of $log y$ in the angle, for a tall peak at an end; and polynomials.
The polynomials join our two answers, for each is $G^(-1) hat(d)$: the paper's own estimator, divided by its Gram matrix as in @matrix. One has the highest degree that is stable on the grid, and interpolates on Gauss or Chebyshev nodes.
The other has the degree that generalised cross-validation [12] prefers, with a penalty for the noise that it magnifies between the samples.

To test a curve, we draw it again through fewer samples. Leaving out alternate samples would hardly widen a long gap, a gap between clusters or a bare end, though those are where a curve errs (@gap). So we leave out groups of samples.
Give each gap a scale: the greatest, over all gaps, of that gap's width less its distance from the middle of this one, where a bare end counts twice. At each sample, take the running sum of the gaps, each in units of its scale, and round it; samples with the same whole number form a group.
We do this in $t$ or in the angle, whichever gives more groups. The odd groups make one coarser grid, the even groups another, and both keep a sampled end.

For each curve and $k$, let $S_k$ be the larger shift of $hat(c)_k$ on those grids. Let $N_k$ be two standard errors, from the curve's misses at the samples that were left out. Let $delta_k$ be its difference from the nearest other curve.
We keep the curve with the least $norm(max(S, N)) norm(delta)^(1 slash 4)$, in the $L^2$ norm of a series, and report the errors $(S_k^2 + N_k^2 + delta_k^2)^(1 slash 2)$. On Gauss or Chebyshev nodes, another curve must have a third of the interpolant's $norm(max(S, N))$ to displace it.
The search stops early at the level of rounding or of widespread noise, and the error is enlarged for rounded samples and for a peak at a bare end. These rules were tuned by trial. The estimate is not a bound, for it cannot see a feature between or beyond the samples, and a resampled or very coarsely rounded table can deceive it.

#figure(
  picture("10_gap", "A parabola with a chord across a gap. The test's chord coincides with it at left, and lies well above it at right.", width: 88%),
  caption: [Why a gap needs a wider gap to test it, for straight lines through $1 + t^2$. The dots are the samples that the test keeps. (a) Both broken lines cross the gap alike, which hides their error.
    (b) Across a wider gap, the line moves by more than its error (notebook 10).],
) <gap>

== The strongest rivals

Each rival in @rivals is credited with the best of several settings, which a user could not know. The trapezoid rule and Gregory's rule [11], of order 4, 6 or 8, are tried with and without centring. Least squares is fitted at degrees $m$, $2 sqrt(n)$
and $4 sqrt(n)$ and at the degree that the Bayesian information criterion chooses, with no weights or the trapezoid weights, and is truncated at $m$. The cubic spline is in $t$, in the angle, or of $log y$. It is integrated by @product, as are the rational interpolant of Floater and Hormann [13], of order 3 or 8, and the AAA approximant [14], at three tolerances. So is Fourier extension [15], with period 4, up to 60 harmonics and three cut-offs.

#let on-cloud(name) = {
  let row = rows("10_cloud").find(row => row.estimator == name)
  if row == none { "–" } else { number(row.values().last()) }
}
#figure(
  text(size: 8pt, ruled(
    9,
    ([], [paper's $f$], [peak], [coarse wave], [kink], [noisy], [gap], [forward peak], [cloud]),
    rows("10_rivals").map(row => (row.estimator.replace("'s rule in the", ", in"), row.values().slice(1).map(number), on-cloud(row.estimator))),
  )),
  caption: [The largest error of a Legendre coefficient (notebook 10). The first column has the paper's samples, with $m = 30$. The next six are medians over 11 draws of the noise and of $p$ in $[-0.5, 0.5]$, with $m = 20$ and 201 equispaced samples unless we say otherwise:
    $1 slash (1 + 400 (t - p)^2)$; $e^t sin(20 t + 6 p)$ on 51 samples; $abs(t - p)$; $e^(t + p)$ with $sigma = 0.01$; $sin(5 t + 6 p)$ with $sigma = 10^(-4)$ and no samples between 0.1 and 0.5; and the Henyey–Greenstein function of asymmetry $0.85 + p slash 10$, every 5°.
    The last is the phase function of a water cloud, to six digits at 601 uneven angles, against Mie theory, with $m = 32$. Gregory's rule needs equispaced samples.],
) <rivals>

On exact samples of an analytic function we lose to AAA by many digits, and on the coarse grid to Fourier extension too. But AAA magnifies noise, and Fourier extension and Floater–Hormann fail at a gap.
With much noise, least squares of a low degree gains a factor of two or three. On an equispaced grid that resolves $f$, Gregory's rule is often as good as our choice. We did not try mock-Chebyshev least squares [16] or smoothing splines [12].
The project's benchmarks hold a wider trial of these rivals, on new draws from the kinds of table that tuned our rules. It leaves out pairs of function and grid whose feature could fall wholly between two samples. There #trial.within of the coefficients lay within their estimated error, which at the median was #trial.caution times the actual error.
Some rival had under a tenth of our error on #trial.behind-any of the tables, or on #trial.behind if AAA is left aside.

= Conclusion

The paper's fits reproduce, and its orthonormal estimator is the cheapest of the methods that it discusses. But we find no instability in Forsythe's method on its example. The estimator's relative distance from weighted least squares is at most $z^2 slash 2$, which is harmless only when noise or truncation error is larger.
Forsythe's method gives the least-squares curve exactly. As he gave it, it takes a third more multiplications; with the known recurrence of an equispaced grid, it takes no more.
For the coefficients in the paper's title, the author's idea of one sum for each coefficient is sound, once the rule approximates the function and not the product.

What Tables 2 and 3 hold is inferred from their digits. We have not asked the author, who had no part in this work. The error rates of @rule, the reliability of our estimated errors and the ranking in @rivals are only observed.

#heading(numbering: none)[References]

#set text(size: 9pt)
#set enum(numbering: "[1]")
+ D. T. Christopoulos, _Polynomial regression using trapezoidal rule for computing Legendre coefficients_.
+ G. E. Forsythe, Generation and use of orthogonal polynomials for data-fitting with a digital
  computer, _Journal of the Society for Industrial and Applied Mathematics_ 5 (1957), 74–88.
+ J. P. Gram, Ueber die Entwickelung reeller Functionen in Reihen mittelst der Methode der kleinsten
  Quadrate, _Journal für die reine und angewandte Mathematik_ 94 (1883), 41–73.
+ I. H. Sloan, Polynomial interpolation and hyperinterpolation over general regions, _Journal of
  Approximation Theory_ 83 (1995), 238–254.
+ C. An and H.-N. Wu, On the quadrature exactness in hyperinterpolation, _BIT Numerical Mathematics_ 62 (2022), 1899–1919.
+ J-P Moreau, the program `approx`, in Fortran 90 and Pascal, after Tuan Dang Trong's Numath library.
+ P. D. Brubeck, Y. Nakatsukasa and L. N. Trefethen, Vandermonde with Arnoldi, _SIAM Review_ 63 (2021), 405–415.
+ C. L. Mallows, Some comments on $C_p$, _Technometrics_ 15 (1973), 661–675.
+ R. B. Platte, L. N. Trefethen and A. B. J. Kuijlaars, Impossibility of fast stable approximation of
  analytic functions from equispaced samples, _SIAM Review_ 53 (2011), 308–318.
+ E. O. Tuck, A simple "Filon-trapezoidal" rule, _Mathematics of Computation_ 21 (1967), 239–241.
+ B. Fornberg, Improving the accuracy of the trapezoidal rule, _SIAM Review_ 63 (2021), 167–180.
+ P. Craven and G. Wahba, Smoothing noisy data with spline functions, _Numerische Mathematik_ 31, 377–403.
+ M. S. Floater and K. Hormann, Barycentric rational interpolation with no poles and high rates of approximation, _Numerische Mathematik_ 107 (2007), 315.
+ Y. Nakatsukasa, O. Sète and L. N. Trefethen, The AAA algorithm for rational approximation, _SIAM Journal on Scientific Computing_ 40 (2018), A1494–A1522.
+ D. Huybrechs, On the Fourier extension of nonperiodic functions, _SIAM Journal on Numerical Analysis_ 47 (2010), 4326–4355.
+ On the constrained mock-Chebyshev least-squares, arXiv:1407.2395.
