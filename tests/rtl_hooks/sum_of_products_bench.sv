// fasst_sum_of_products against `*`, for every constant and both signs, with extreme and random operands.
module sum_of_products_bench;
  parameter int TERMS = 2, X_BITS = 16, K_BITS = 9, SUM_BITS = 26, UNIT = 0;
  localparam int LIMIT = 1 << (K_BITS - 1 - UNIT);

  logic [TERMS*X_BITS-1:0] x;
  logic [TERMS*K_BITS-1:0] k;
  logic [TERMS-1:0] negate;
  logic [SUM_BITS-1:0] addend, sum;
  longint expected, product;
  fasst_sum_of_products #(.TERMS(TERMS), .X_BITS(X_BITS), .K_BITS(K_BITS), .SUM_BITS(SUM_BITS), .UNIT(UNIT != 0))
      dut (.x, .k, .negate, .addend, .sum);

  initial begin
    for (int constant = -LIMIT; constant < LIMIT + UNIT; constant++)
      for (int trial = 0; trial < 6; trial++) begin
        addend = SUM_BITS'($urandom);
        expected = longint'(addend);
        for (int t = 0; t < TERMS; t++) begin
          x[t*X_BITS+:X_BITS] = X_BITS'(trial < 4 ? (1 << (X_BITS - 1)) - trial / 2 : $urandom);
          k[t*K_BITS+:K_BITS] = K_BITS'(t == 0 ? constant : $urandom % (2 * LIMIT) - LIMIT);
          negate[t] = 1'(t == 0 ? trial : $urandom);
          product = $signed(x[t*X_BITS+:X_BITS]) * $signed(k[t*K_BITS+:K_BITS]);
          expected = negate[t] ? expected - product : expected + product;
        end
        #1 if (sum !== SUM_BITS'(expected)) $fatal(1, "k = %0d gives %h, and should give %h", constant, sum, expected);
      end
    $display("PASS");
  end
endmodule
