job:

  image: slim
  tries: 1
  shell: sh
