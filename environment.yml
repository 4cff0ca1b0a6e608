# The dependencies of pyproject.toml, with JupyterLab and what `python -m pytest notebooks` needs.
# A test keeps the two lists the same.
name: legendre-trap
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - babel>=2.14
  - chardet>=7.4.3
  - click>=8.2
  - filelock>=4.2
  - gmpy2>=2.3
  - ipykernel>=6.29.2
  - ipython>=8.13
  - ipywidgets>=8.1
  - jupyter_client>=8.6
  - jupyterlab>=4.2
  - markdown-it-py>=3
  - matplotlib>=3.9
  - mpmath>=1.3
  - myst-nb>=1.3
  - nbclient>=0.10
  - nbformat>=5.10
  - nbval>=0.11
  - numpy>=2.0
  - papermill>=2.6
  - python-dateutil>=2.9
  - pyyaml>=6
  - scipy>=1.15
  - sphinx>=8.2,<11
  - sphinx-book-theme>=1.1.4
  - sphinx-copybutton>=0.5.2
  - pip
  - pip:
      - python-calamine>=0.5.3
      - sphinx-mathjax-offline>=0.0.2
      - tzdata>=2024.1  # the Python package; conda-forge gives this name to the bare database
      - -e .
