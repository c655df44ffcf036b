cases:
  - name: one
    expected:
      text: |
        first tray
        second tray
