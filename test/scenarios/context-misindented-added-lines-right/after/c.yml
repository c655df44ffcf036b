cases:
  - name: one
    expected:
      text: |
        first tray
        second tray
  - name: two
    expected:
      text: none
