if get_option('python').allowed()
  # Meson's own choice under /usr/local is a folder that Debian's Python does not search.
  python_folder = run_command(python, files('site_folder.py'), get_option('prefix'), check: true).stdout().strip()
  install_data('lcdfb/__init__.py', 'lcdfb/_connection.py', 'lcdfb/_display.py', 'lcdfb/_errors.py',
    'lcdfb/_events.py', 'lcdfb/_framebuffer.py', 'lcdfb/_image.py', 'lcdfb/_renewals.py', 'lcdfb/_types.py',
    'lcdfb/luma.py', 'lcdfb/py.typed',
    install_dir: python_folder / 'lcdfb', install_tag: 'python-runtime')
endif
