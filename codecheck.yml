---
# No CODECHECK has taken place, so there is no codechecker, report or certificate here.
# `envs/run snakemake --cores 4` makes the files below.
version: https://codecheck.org.uk/spec/config/1.0/
paper:
  title: Discretization of Camassa-Holm peakon equation using orthogonal polynomials and matrix LR transformations
  # CODECHECK takes the first of `authors` for this workflow's contact, and the paper's authors
  # had no part in it. So they are named here. Our copy of the paper gives no DOI.
  reference: >-
    R. Watanabe, M. Iwasaki and S. Tsujimoto, Discretization of Camassa-Holm peakon equation using
    orthogonal polynomials and matrix LR transformations
manifest:
  - file: results/figures/figure1.pdf
    comment: Figure 1, the dependencies of equation (24)
  - file: results/figures/figure2.pdf
    comment: Figure 2, Example 1 in 2D
  - file: results/figures/figure3.pdf
    comment: Figure 3, Example 1 in 3D
  - file: results/figures/figure4.pdf
    comment: Figure 4, Example 2 in 2D
  - file: results/figures/figure5.pdf
    comment: Figure 5, Example 2 in 3D
  - file: results/figures/figure6.pdf
    comment: Figure 6, Example 3 in 3D
  - file: results/tables/printed_values.csv
    comment: The numbers printed in section 5, beside ours
  - file: results/claims.json
    comment: A verdict on each statement
