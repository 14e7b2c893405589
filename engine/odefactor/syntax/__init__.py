"""Text and SymPy in: syntax trees, their values, and the tree that stands for a value.

`reading.read` leads a text through these files, in this order; up to the tree, `passes` calls them:

    alphabet      Unicode and LaTeX become ASCII
    scanning      ASCII becomes `lexemes`; `numerals` checks the numbers among them
                  and `special_names` finds the special functions; `folding` takes long polynomials whole
                  `switch_names` finds steps, impulses and cases
    inference     finds the `roles`: the unknown, the variable, the word for d/dx
                  if there is none, `derivations` looks for θ, ∂ and the like
    calls, doubts refuse what could be read, but probably not as it was meant
    lexing        lexemes become tokens: words are split, derivatives attached, and `lists` marked
    grammar       tokens become a `tree`, in which `exponentials` tells e^x from a parameter e
    linearity     the tree, within the `limits`, becomes an operator and a forcing term, by `arithmetic`
                  a forcing term that `switches` gets its value from `switch_arithmetic`

**A new notation goes in `scanning`**, as a pattern that gives the lexemes of a notation known already: Maple's
(D@@2)(y) is one line of `_DERIVATIVES` there, and no later file can tell it from y''. A mere spelling of a sign, a
letter or a function is one entry in a table of `alphabet`. Add an example to tests/syntax/test_reading.py.

Two other ways lead to a tree: `symbolic` from SymPy, and `code_reading` from our own JSON.
On the way out, `layout` chooses among the `shapes` of a value, whose leaves are `symbols`,
and `code` or `report.typesetting` writes it. To speak in
the user's own functions, of which `spelling` is the record, it asks `respelling`, which takes the shortest of these:

    harmonics     the value as a function of the multiples of one angle
    charts        that as a rational function of a cosine, a sine or a tangent
    waves         its products and partial fractions, as trees
    regrouping    powers of such functions, as powers of a sine or a cosine
"""
