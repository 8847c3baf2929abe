# conda env create -f environment.yml, in this folder. pyproject.toml lists the same packages.
name: scienza
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - ipython>=7.34
  - ipywidgets>=7.7.1
  - jupyter_client>=7.4.9
  - jupyterlab>=4.2
  - matplotlib-base>=3.9  # matplotlib without Qt
  - mpmath>=1.3
  - nbclient>=0.10
  - nbformat>=5.10.4
  - numpy>=2.0
  - openpyxl>=3.1
  - pillow>=10.0
  - python-flint>=0.7
  - reportlab>=4.0.4
  - scipy>=1.13
  - sympy>=1.14
  - traitlets>=5.7.1
  - voila>=0.5.8
  - pip
  - pip:
      - --editable .
