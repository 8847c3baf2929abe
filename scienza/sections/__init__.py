"""Thin-walled sections: walls and cells, torsion, warping and shear."""
