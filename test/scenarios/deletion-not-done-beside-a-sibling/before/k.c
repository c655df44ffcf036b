char *
kiln_get_label (kiln_t *kiln, struct pool *pool)
{
  int status = 0;
  int i = 0;
  char *text = NULL;
  size_t size = 0;

  return text;
}

char *
get_name (kiln_t *kiln, struct pool *pool)
{
  char *text = NULL;
  size_t length = kiln->label.length * 3 + 1;

  return text;
}
