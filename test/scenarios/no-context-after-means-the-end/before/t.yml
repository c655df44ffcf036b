trays:
  - name: one
    expected:
      ok: false
      reason: "too hot"

  - name: two
    expected:
      ok: false
      reason: "too cold"

  - name: three
    expected:
      ok: false
      reason: "too hot"
