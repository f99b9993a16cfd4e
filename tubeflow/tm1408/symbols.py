"""The symbols of TM 1408. Y is the report's y/r, and u⁺ its u/u*."""

from sympy import Rational as _Rational

from tubeflow.core.symbols import field as _field
from tubeflow.core.symbols import symbol as _symbol

# Across the flow
y = _symbol("y", "y", "distance from the wall")
r = _symbol("r", "r", "radius of the pipe, or half the gap of the channel", (1, 2))
z = _symbol("z", "z", "distance from the axis")
Y = _symbol("Y", "Y", "y/r, from 0 at the wall to 1 on the axis")
j = _symbol("j", "j", "1 for a pipe, 0 for a plane channel", nonnegative=True)
u = _field("u", "u", "mean velocity", y)
T = _field("T", "T", "mean temperature", y)
phi = _field("phi", r"\varphi", "velocity over that on the axis", Y)
theta = _field("theta", r"\vartheta", "temperature above the wall's, over that on the axis", Y)
tau = _field("tau", r"\tau", "shear stress", Y)
tau_m = _field("tau_m", r"\tau_m", "molecular part of the shear stress", Y)
tau_t = _field("tau_t", r"\tau_t", "turbulent part of the shear stress", Y)
q = _field("q", "q", "heat flux towards the wall", Y)
q_m = _field("q_m", "q_m", "molecular part of the heat flux", Y)
q_t = _field("q_t", "q_t", "turbulent part of the heat flux", Y)
k = _field("k", "k", "excess of q/q₀ over τ/τ₀, as a fraction", Y, real=True)
mu = _field("mu", r"\mu", "viscosity", Y)
lam = _field("lam", r"\lambda", "thermal conductivity", Y)
c_p = _field("c_p", "c_p", "specific heat", Y)
A_tau = _field("A_tau", r"A_\tau", "eddy viscosity: the exchange of momentum", Y)
A_q = _field("A_q", "A_q", "exchange of heat", Y)
Pr_local = _field("Pr_local", r"\mathrm{Pr}(Y)", "Prandtl number, where it may vary", Y)
Pr_star = _field("Pr_star", r"\mathrm{Pr}^{*}", "generalised Prandtl number", Y)

# At the wall
T_0 = _symbol("T_0", "T_0", "wall temperature")
tau_0 = _symbol("tau_0", r"\tau_0", "shear stress at the wall")
q_0 = _symbol("q_0", "q_0", "heat flux into the wall")
rho_0 = _symbol("rho_0", r"\rho_0", "density at the wall")
mu_0 = _symbol("mu_0", r"\mu_0", "viscosity at the wall")
lam_0 = _symbol("lam_0", r"\lambda_0", "thermal conductivity at the wall")
c_p0 = _symbol("c_p0", "c_{p0}", "specific heat at the wall")
Pr_0 = _symbol("Pr_0", r"\mathrm{Pr}_0", "Prandtl number at the wall")
u_star = _symbol("u_star", "u^{*}", "friction velocity")
du_dy_0 = _symbol("du_dy_0", r"\left(\frac{du}{dy}\right)_0", "velocity gradient at the wall")
dT_dy_0 = _symbol("dT_dy_0", r"\left(\frac{dT}{dy}\right)_0", "temperature gradient at the wall")
dphi_dY_0 = _symbol("dphi_dY_0", r"\left(\frac{d\varphi}{dY}\right)_0", "slope of φ at the wall")
dtheta_dY_0 = _symbol(
    "dtheta_dY_0", r"\left(\frac{d\vartheta}{dY}\right)_0", "slope of ϑ at the wall"
)
dtheta_dphi_0 = _symbol(
    "dtheta_dphi_0", r"\left(\frac{d\vartheta}{d\varphi}\right)_0", "slope of ϑ(φ) at the wall"
)

# The flow as a whole
U = _symbol("U", "U", "velocity on the axis")
Theta = _symbol("Theta", r"\Theta", "temperature on the axis, above the wall's")
dp_dx = _symbol("dp_dx", r"\frac{dp}{dx}", "pressure gradient", negative=True)
dTheta_dx = _symbol("dTheta_dx", r"\frac{d\Theta}{dx}", "decay of Θ along the flow", negative=True)
d = _symbol("d", "d", "diameter of the pipe, or gap of the channel")
u_m = _symbol("u_m", "u_m", "mean velocity over the section")
Delta_T_u = _symbol("Delta_T_u", r"\Delta T_u", "bulk temperature, above the wall's")
phi_m = _symbol("phi_m", r"\varphi_m", "mean velocity over that on the axis")
theta_u = _symbol("theta_u", r"\vartheta_u", "bulk value of ϑ")
Nu = _symbol("Nu", r"\mathrm{Nu}", "Nusselt number")
Re = _symbol("Re", r"\mathrm{Re}", "Reynolds number")
St = _symbol("St", r"\mathrm{St}", "Stanton number")
Pr = _symbol("Pr", r"\mathrm{Pr}", "Prandtl number, where it is constant")
Pr_g = _symbol("Pr_g", r"\mathrm{Pr}_g", "mean Prandtl number of the layer near the wall")
f = _symbol("f", "f", "Fanning friction factor")
zeta = _symbol("zeta", r"\zeta", "resistance coefficient: Darcy's friction factor")
alpha_star = _symbol("alpha_star", r"\alpha^{*}", "heat-transfer coefficient, on U and Θ")
ratio_m = _symbol("ratio_m", r"\left(\frac{A_q}{A_\tau}\right)_m", "mean ratio of the exchanges")
epsilon = _symbol("epsilon", r"\varepsilon", "the term of equation 31 that holds k", real=True)
b = _symbol("b", "b", "the term of equation 31 that holds the wall layer")

# Wall units
eta = _symbol("eta", r"\eta", "distance from the wall, in wall units")
eta_r = _symbol("eta_r", r"\eta_r", "r in wall units", (1, 2))
u_plus = _field("u_plus", "u^{+}", "velocity in wall units: the report's u/u*", eta)
t_plus = _field("t_plus", "t^{+}", "temperature above the wall's, in wall units", eta)
eddy = _field("eddy", r"(A_\tau/\mu)", "eddy viscosity over viscosity, as a function of η", eta)
eddy_wall = _symbol("eddy_wall", r"(A_\tau/\mu)_\mathrm{wall}", "what a wall law gives")
eddy_core = _symbol("eddy_core", r"(A_\tau/\mu)_\mathrm{core}", "what the core law gives")
kappa = _symbol("kappa", r"\kappa", "Kármán's constant, 0.4")
eta_n = _symbol("eta_n", r"\eta_n", "scale of the viscous layer: 11, or 7.15 in equation 39a")
C = _symbol("C", "C", "constant of the logarithmic law, 5.5", real=True)
c = _symbol("c", "c", "coefficient of the eddy viscosity's first term at the wall")
n = _symbol("n", "n", "power of η in that term", (2, 6))

# The layers
eta_1 = _symbol("eta_1", r"\eta_1", "edge of the layer where viscosity carries most of the stress")
eta_2 = _symbol("eta_2", r"\eta_2", "edge of the layer where conduction carries most of the heat")
Y_2 = _symbol("Y_2", "Y_2", "y/r at the edge of the conducting layer")
u_2_plus = _symbol("u_2_plus", "u_2^{+}", "u/u* at the edge of the conducting layer")
Y_a = _symbol("Y_a", "Y_a", "y/r at the edge of Prandtl's laminar layer")
u_a = _symbol("u_a", "u_a", "velocity at the edge of Prandtl's laminar layer")
phi_a = _symbol("phi_a", r"\varphi_a", "that velocity over the one on the axis")
B = _symbol("B", "B", "ten Bosch's factor: 1.40 for heating, 1.12 for cooling")

#: The report's values of its empirical constants.
CONSTANTS = {kappa: _Rational("0.4"), eta_n: 11, C: _Rational("5.5")}
#: Equation 39a has its own η_n.
CONSTANTS_39A = CONSTANTS | {eta_n: _Rational("7.15")}
