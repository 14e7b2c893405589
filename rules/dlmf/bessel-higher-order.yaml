format: 1
rules:
  - id: bessel-even-order
    title: Lommel's equation of order 2n, solved by Bessel functions
    arises: [vibrating beams]
    source: {key: dlmf, locator: 10.13.8}
    operator: p(x*D^2 + (1 - degree(p))*D)
    wildcards: {p: polynomial}
    find:
      n: order(L)/2
      p: x^n + x^n*coefficient(L, 0)
    where: [order(L) >= 4, "is_even(order(L))", degree(p) >= 2, "p == x^degree(p) + at(p, 0)", "at(p, 0) != 0"]
    factors: ["product(x*D^2 + (1 - degree(p))*D - r, r, roots(p))"]
    note: >
      The source writes xⁿD²ⁿ − c with c = (−λ²)ⁿ. The form with p = xⁿ − c and the factors are derived here, from
      xⁿD²ⁿ = (xD² + (1 − n)D)ⁿ.
    examples: ["x^2*y'''' = y", "x^3*D^6 - 8"]
    counterexamples: ["x*y'''' = y"]

  - id: bessel-products
    title: The equation for products of two Bessel functions of one order
    aliases: [symmetric square of Bessel's equation]
    arises: [diffraction]
    source: {key: dlmf, locator: "10.13.9; §10.36"}
    as_written: "z^2*w'''(z) + 3*z*w''(z) + (4*z^2 + 1 - 4*nu^2)*w'(z) + 4*z*w(z) = 0"
    operator: x^2*D^3 + 3*x*D^2 + (4*c*x^2 + 1 - 4*nu^2)*D + 4*c*x
    where: [c != 0]
    property: the product of any two cylinder functions of order ν and argument √c x solves it
    then: ["L == symmetric_power(x^2*D^2 + x*D + c*x^2 - nu^2, 2)"]
    note: The source has c = 1, and c = −1 for the modified functions.
    examples: ["x^2*y''' + 3*x*y'' + (4*x^2 - 3)*y' + 4*x*y = 0"]
    counterexamples: ["x^2*y''' + 3*x*y'' + (4*x^2 - 3)*y' + 5*x*y = 0"]

  - id: bessel-modulus
    title: The equation for the squared modulus of Bessel functions
    arises: [scattering]
    source: {key: dlmf, locator: "10.13.10, 10.18.15; §10.36"}
    as_written: "z^3*w'''(z) + z*(4*z^2 + 1 - 4*nu^2)*w'(z) + (4*nu^2 - 1)*w(z) = 0"
    operator: x^3*D^3 + x*(4*c*x^2 + 1 - 4*nu^2)*D + 4*nu^2 - 1
    where: [c != 0, nu^2 != 1/4]
    property: x times the product of any two cylinder functions of order ν and argument √c x solves it
    then: ["L == symmetric_power(D^2 + c - (nu^2 - 1/4)/x^2, 2)"]
    note: The source has c = 1, where x(J² + Y²) is a solution, and c = −1 for the modified functions.
    examples: ["x^3*y''' + x*(4*x^2 - 3)*y' + 3*y = 0"]
    counterexamples: ["x^3*y''' + x*(4*x^2 - 3)*y' + 2*y = 0"]

  - id: bessel-modulus-spherical
    title: The squared modulus of spherical Bessel functions
    aliases: [Blatt–Weisskopf barrier factors]
    arises: [scattering]
    source: {key: dlmf, locator: "10.49.17, 10.49.18; 10.13.10"}
    operator: x^3*D^3 + 4*x*(x^2 - n*(n + 1))*D + 4*n*(n + 1)
    let:
      S: sum(factorial(2*k)*factorial(n + k)/(factorial(k)^2*factorial(n - k))*(2*x)^(-2*k), k, 0, n)
      w: diff(S)/S
    where: [is_integer(n), n >= 1]
    factors: [D^2 + w*D + w^2 + 2*diff(w) + 4 - 4*n*(n + 1)/x^2, D - w]
    solutions: [S]
    note: S is x²(jₙ² + yₙ²). The factors are derived here.
    examples: ["x^3*y''' + 4*x*(x^2 - 2)*y' + 8*y = 0"]
    counterexamples: ["x^3*y''' + x*(4*x^2 - 3)*y' + 3*y = 0"]

  - id: bessel-products-two-orders
    title: The equation for products of Bessel functions of two orders
    arises: [diffraction]
    source: {key: dlmf, locator: "10.13.11; §10.36"}
    operator: (x*D)^4 - 2*(nu^2 + mu^2)*(x*D)^2 + (nu^2 - mu^2)^2 + 4*c*x^2*(x*D + 1)*(x*D + 2)
    where: [c != 0, nu^2 != mu^2]
    property: the product of a cylinder function of order ν and one of order μ, both of argument √c x, solves it
    then: ["L == symmetric_product(x^2*D^2 + x*D + c*x^2 - nu^2, x^2*D^2 + x*D + c*x^2 - mu^2)"]
    note: The source has c = 1, and c = −1 for the modified functions.
    examples: ["(x*D)^4 - 2/9*(x*D)^2 + 1/81 + 4*x^2*(x*D + 1)*(x*D + 2)"]
    counterexamples: ["(x*D)^4 - 2/9*(x*D)^2 + 1/81 + 4*x^2*(x*D + 1)*(x*D + 3)"]

  - id: bessel-products-equal-orders
    title: The equation for products of Bessel functions, where the two orders agree
    arises: [diffraction]
    source: {key: dlmf, locator: "10.13.11 with μ = ν, 10.13.9"}
    operator: (x*D)^4 - 4*nu^2*(x*D)^2 + 4*c*x^2*(x*D + 1)*(x*D + 2)
    where: [c != 0]
    factors: [x*D, (x*D)^3 - 4*nu^2*x*D + 4*c*x^2*(x*D + 1)]
    note: The right factor is x times the operator of 10.13.9. The factors are derived here.
    examples: ["(x*D)^4 - 4*(x*D)^2 + 4*x^2*(x*D + 1)*(x*D + 2)"]
    counterexamples: ["(x*D)^4 - 4*(x*D)^2 + 1 + 4*x^2*(x*D + 1)*(x*D + 2)"]
