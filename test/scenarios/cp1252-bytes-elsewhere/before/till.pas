// Café till, prices in €
const Vat = 19;
// naïve rounding
