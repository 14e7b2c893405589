format: 1
rules:
  - id: cook-general-g
    title: A polynomial in S = g D
    source: {key: cook2022, locator: "Theorem 3.4, Section 4.1"}
    aliases: [polynomial differential operator, constant coefficients after a change of variable]
    as_written: a*g(t)^2*y'' + g(t)*(a*g'(t) + b)*y' + c*y = 0
    operator: p(g*D)
    wildcards: {p: polynomial, g: function}
    find: &recognition
      n: order(L)
      gamma: 2*coefficient(L, n - 1)/(n*(n - 1))
      a: coefficient(L, 0)
      M: L - product(D + (n - j)*gamma, j, 1, n)
      k: n - order(M)
      J: coefficient(M, n - k)
      g: radical(1/J, k)
      p: in_powers(g^n*L, g*D)
    where:
      - not is_constant(L)
      - a == 0 or is_constant((gamma + diff(a)/(n*a))^n/a)
      - is_constant((gamma + diff(J)/(k*J))^k/J)
      - diff(g, 2) != 0
    factors: ["product(g*D - lambda, lambda, roots(p))"]
    solutions: ["sum(exp(lambda*integral(1/g)), lambda, roots(p))"]
    note: >
      The paper leaves open how to recognize g in an expanded equation. The way here holds at any order. The product of
      the D + (n − j)γ is the n-th derivative by the variable in which L has no term of order n − 1. What remains, M,
      transforms like a differential, so its leading coefficient J is a constant multiple of g^(−k). The last
      coefficient a is one of g^(−n), which gives a quick condition. With h′ = 1/g, a root λ of
      multiplicity m gives the solutions h^j exp(λh) for j < m.
    erratum: >
      Example 4.5 prints cos(1/|cos t|) and sin(1/|cos t|) for cos(ln|cos t|) and sin(ln|cos t|). The display before
      (4.1) prints g²y″ + (k + g′)gy + ℓ = 0 for g²y″ + (k + g′)gy′ + ℓy = 0.
    examples:
      - cos(t)^2*y'' - cos(t)*(sin(t) + 1)*y' + y/4 = 0
      - cot(t)^2*y'' - cot(t)*(cot(t)^2 + 3)*y' + 2*y = 0
      - y''/(4*t^2) - y'/(4*t^3) + y = 0
      - 4*x*y'' + 2*y' - y = 0
      - (sqrt(x)*D)^3 - 4*(sqrt(x)*D)^2 + 3*sqrt(x)*D
    counterexamples: ["x*y'' + y' - y = 0", "y''' + cos(x)*y = 0"]

  - id: cook-power-of-s
    title: A power of S = g D
    source: {key: cook2022, locator: "Corollary 3.3 with λ = 0"}
    operator: L
    wildcards: {L: operator}
    let:
      n: order(L)
      gamma: 2*coefficient(L, n - 1)/(n*(n - 1))
      g: exp(integral(gamma))
    where:
      - coefficient(L, 0) == 0
      - L == product(D + (n - j)*gamma, j, 1, n)
    factors: ["product(D + (n - j)*gamma, j, 1, n)"]
    solutions: ["1", integral(1/g)^(n - 1)]
    then:
      - g^n*L == (g*D)^n
    note: This is the case M = 0 of the rule for a general g. It holds S(S − a)(S − 2a)..., which is a power of another S.
    examples: ["(x^2*D)^3", "(cos(x)*D)*(cos(x)*D - 1)*(cos(x)*D - 2)"]
    counterexamples: ["D^3 + x*D"]

  - id: cook-theorem-3-9
    title: A power of a quadratic in S = g D, with real solutions
    source: {key: cook2022, locator: Theorem 3.9}
    aliases: [repeated complex roots]
    operator: p(g*D)
    wildcards: {p: polynomial, g: function}
    find: *recognition
    let:
      m: degree(p)/2
      q: p/leading(p)
      alpha: -at(diff(q, 2*m - 1), 0)/factorial(2*m)
      beta: roots(m*factorial(2*m - 2)*beta^2 - at(diff(q, 2*m - 2), alpha), beta)
    where:
      - is_even(order(L))
      - a == 0 or is_constant((gamma + diff(a)/(n*a))^n/a)
      - is_constant((gamma + diff(J)/(k*J))^k/J)
      - q == ((x - alpha)^2 + beta^2)^m
      - beta != 0
      - is_real(beta)
    property: with h′ = 1/g, the functions h^j exp(αh) cos(βh) and h^j exp(αh) sin(βh) for j < m are a fundamental set
    solutions:
      - exp(alpha*integral(1/g))*cos(beta*integral(1/g))
      - exp(alpha*integral(1/g))*sin(beta*integral(1/g))
      - integral(1/g)^(m - 1)*exp(alpha*integral(1/g))*cos(beta*integral(1/g))
      - integral(1/g)^(m - 1)*exp(alpha*integral(1/g))*sin(beta*integral(1/g))
    examples: ["t^4*y'''' + 4*t^3*y''' + 41/2*t^2*y'' + 1369/16*y = 0", "y''/(4*t^2) - y'/(4*t^3) + y = 0"]
    counterexamples: ["x*y'' + y' - y = 0"]
