// Calls the scoreboard class as a UVM subscriber would, with hand-worked blocks: quarter.json turns (x, y)
// into (y, -x) in the inverse direction.
module subscriber;
  import fasst_dpi_pkg::*;

  fasst_block_scoreboard board;
  chandle model;
  int asked[$], right[$], wrong[$];

  task automatic show(input string step, input bit agrees);
    $display("%0s: %b, %0d checked, %0d wrong, %0d pending, passed %b %0s", step, agrees, board.checked,
             board.mismatches, board.pending(), board.passed(), board.message);
  endtask

  fasst_params_t params;
  fasst_coefficients_t coefficients;
  fasst_block_t corner, results;
  bit overflow;

  initial begin
    model = fasst_dpi_create();
    if (fasst_dpi_load_kernel(model, "quarter.json") != FASST_OK) $fatal(1, "%0s", fasst_dpi_error(model));
    board = new(model, 1'b1, 1'b0);
    asked = '{3, 5, 7};
    right = '{5, -3, 7};
    wrong = '{5, 3, 7};
    show("unused", 1'b1);
    for (int i = 0; i < 4; i++) board.write_input(0, 1'b1, asked);
    show("right", board.write_output(right, 1'b0));
    show("sample", board.write_output(wrong, 1'b0));
    show("flag", board.write_output(right, 1'b1));
    board.reset();
    show("stray", board.write_output(right, 1'b0));
    board = new(model, 1'b0, 1'b0);
    board.write_input(0, 1'b1, asked);
    show("flagless", board.write_output(right, 1'b1));
    board.write_input(1, 1'b1, asked);
    show("refused", board.write_output(right, 1'b0));

    // A 4x4 VVC block in mode 0 with index 1 uses the first kernel, and its first coefficient is that kernel's.
    if (fasst_dpi_load_bank(model, "vvc-seeded") != FASST_OK) $fatal(1, "%0s", fasst_dpi_error(model));
    foreach (params[i]) params[i] = i == FASST_BLOCK_WIDTH || i == FASST_BLOCK_HEIGHT ? 4 : int'(i == FASST_BLOCK_INDEX);
    foreach (coefficients[i]) coefficients[i] = i == 0 ? 1000 : 0;
    foreach (corner[i]) corner[i] = coefficients[i];
    if (fasst_dpi_apply_block(model, 1'b1, params, 4, 4, coefficients, overflow) != FASST_OK ||
        fasst_dpi_apply(model, 0, 1'b1, corner, results, overflow) != FASST_OK)
      $fatal(1, "%0s", fasst_dpi_error(model));
    $display("block agrees %b, flag %b", coefficients[0] == results[0] && coefficients[15] == results[15] && results[0] != 1000, overflow);
    fasst_dpi_free(model);
  end
endmodule
