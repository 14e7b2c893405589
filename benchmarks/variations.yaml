# Statements that hold for all numbers, each with a member of its class. variations.py makes rules of them: K counts
# upward, M is another number, and S is the square of K.
constants:
  - operator: D^2 + (K/x + a)*D + b/x
    where: [b == K*a]
    factors: [D + K/x, D + a]
    member: (D + K/x)(D + 2)
  - operator: D^2 + (a*x + K)*D + b*x + c
    where: [b == K*a and c == a]
    factors: [D + K, D + a*x]
    member: (D + K)(D + 3x)
  - operator: D^2 + (a/(x - z) + b)*D + c/(x - z)
    where: [a == K, c == a*b]
    factors: [D + a/(x - z), D + b]
    member: (D + K/(x - 5))(D + 2)
  - operator: (D + a/(x - z) + K)*(D + M*a)
    factors: [D + a/(x - z) + K, D + M*a]
    member: (D + 2/(x - 1) + K)(D + 2*M)
conditions:
  - wildcards: {p: function, q: function}
    operator: D^2 + p*D + q
    where: [q == diff(p) + K*p - S]
    factors: [D + K, D + p - K]
    member: (D + K)(D + x + 1/x)
  - wildcards: {p: rational, q: rational}
    operator: D^2 + p*D + q
    where: [q == K*p - K^2]
    factors: [D + p - K, D + K]
    member: (D + 1/(x - 2))(D + K)
  - wildcards: {p: function, q: function}
    operator: D^2 + p*D + q
    let: {w: K/x + M}
    where: [q == (p - w)*w + diff(w)]
    factors: [D + p - w, D + w]
    member: (D + x)(D + K/x + M)
  - wildcards: {R: operator}
    operator: R
    where: [order(R) > 1, "remainder(R, D - K*x) == 0"]
    factors: ["quotient(R, D - K*x)", D - K*x]
    member: (D + 1/x)(D - K*x)
functions:
  - wildcards: {f: function}
    operator: D^2 + (f + K)*D + K*f + diff(f)
    factors: [D + K, D + f]
    member: (D + K)(D + x^2)
  - wildcards: {f: rational}
    operator: D^2 + f*D + K*(f - K)
    factors: [D + f - K, D + K]
    member: (D + 3/x)(D + K)
  - wildcards: {f: function}
    operator: D^2 + (f + K/x)*D + K*f/x - K/x^2
    factors: [D + f, D + K/x]
    member: (D + x + 1)(D + K/x)
  - wildcards: {f: rational}
    operator: (D + f)*(D + 1/(x - K))
    factors: [D + f, D + 1/(x - K)]
    member: (D + x)(D + 1/(x - K))
poles:
  - operator: D^2 + (a/(x - K) + b)*D + c/(x - K)
    where: [c == a*b]
    factors: [D + a/(x - K), D + b]
    member: (D + 3/(x - K))(D + 2)
  - operator: (D + a/(x - K))*(D + b/x)
    factors: [D + a/(x - K), D + b/x]
    member: (D + 1/(2(x - K)))(D + 3/x)
  - operator: (D + M/(x - K) + a*x)*(D + b/(x + K))
    factors: [D + M/(x - K) + a*x, D + b/(x + K)]
    member: (D + M/(x - K) + x)(D + 2/(x + K))
  - operator: (D + a/(x^2 - K*x))*(D + M/(x - 1))
    factors: [D + a/(x^2 - K*x), D + M/(x - 1)]
    member: (D + 2/(x^2 - K*x))(D + M/(x - 1))
higher orders:
  - wildcards: {p: function, q: function}
    operator: (D^2 + p*D + q)*(D + K)
    factors: [D^2 + p*D + q, D + K]
    member: (D^2 - x)(D + K)
  - wildcards: {p: function, q: function}
    operator: (D + K/x)*(D^2 + p*D + q)
    factors: [D + K/x, D^2 + p*D + q]
    member: (D + K/x)(D^2 + x)
  - operator: (D^2 + a*x + b)*(D + c/(x - K))
    factors: [D^2 + a*x + b, D + c/(x - K)]
    member: (D^2 + x + 1)(D + 2/(x - K))
  - wildcards: {f: rational}
    operator: (D^2 + f)*(D^2 + K*x)
    factors: [D^2 + f, D^2 + K*x]
    member: (D^2 + 1/x)(D^2 + K*x)
families:
  - operator: D^2 + (K/(7*x) + a)*D + b/x
    family: Kummer with c = K/7
    member: D^2 + (K/(7x) + 1) D + 1/(3x)
  - operator: x*(x - K)*D^2 + (a*x + M/5)*D + b
    family: Gauss on 0 and K
    member: x(x - K) D^2 + (x/3 + M/5) D + 7
  - operator: D^2 + a*x^2 + b
    where: [b^2 == K*a]
    family: Weber of index K
    member: D^2 + K*x^2 + K
  - wildcards: {f: function}
    operator: D^2 + f*D + K*f^2
    family: Damped by K
    member: D^2 + x D + K*x^2
natural variables:
  - operator: (D + a*exp(x))*(D + 1/K)
    factors: [D + a*exp(x), D + 1/K]
    member: (D + 2exp(x))(D + 1/K)
  - operator: (D + tanh(x)/K)*(D + a)
    factors: [D + tanh(x)/K, D + a]
    member: (D + tanh(x)/K)(D + 2)
  - operator: (D + a*x^n)*(D + K/x)
    factors: [D + a*x^n, D + K/x]
    member: (D + 2x^3)(D + K/x)
  - operator: D^2 + a*cot(x)*D + b
    where: [b == K*a + M]
    family: Gegenbauer K
    member: D^2 + cot(x) D + K + M
