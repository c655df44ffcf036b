job:

  image: full
  tries: 3
  shell: sh
