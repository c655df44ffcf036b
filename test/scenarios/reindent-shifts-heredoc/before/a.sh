main() {
    if ready; then
        greet
    fi
}
