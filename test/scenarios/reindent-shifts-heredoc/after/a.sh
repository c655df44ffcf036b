main() {
    if ready; then
        cat <<EOF
hello
EOF
    fi
}
