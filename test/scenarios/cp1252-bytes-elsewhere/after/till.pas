// Café till, prices in €
const Vat = 21;
// naïve rounding
