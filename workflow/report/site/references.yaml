# For the site and the article. `remark` says how much of a work we saw.

paper:
  authors: R. Watanabe, M. Iwasaki and S. Tsujimoto
  title: Discretization of Camassa-Holm peakon equation using orthogonal polynomials and matrix LR transformations
  remark: The paper that we replicate. Our copy has no images, and gives no year or journal.

camassa-holm:
  authors: R. Camassa and D. D. Holm
  title: An integrable shallow water equation with peaked solitons
  where: Phys. Rev. Lett. 71 (1993) 1661–1664
  remark: Cited from the paper.

beals:
  authors: R. Beals, D. H. Sattinger and J. Szmigielski
  title: Multipeakons and the classical moment problem
  where: Adv. Math. 154 (2000) 229–257
  remark: Cited from the paper.

ragnisco:
  authors: O. Ragnisco and M. Bruschi
  title: Peakons, r-matrix and Toda lattice
  where: Physica A 228 (1996) 150–159, DOI 10.1016/0378-4371(95)00438-6, arXiv solv-int/9509012
  remark: We saw only its opening.

suris:
  authors: Yu. B. Suris
  title: A discrete time peakons lattice
  where: "1996"
  remark: We saw only its abstract.

ohta:
  authors: Y. Ohta, K. Maruno and B.-F. Feng
  title: An integrable semi-discretization of the Camassa–Holm equation and its determinant solution
  where: J. Phys. A 41 (2008) 355205, arXiv 0805.2843v2
  remark: We used the arXiv version.
