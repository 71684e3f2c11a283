// The pages of inputs. A beat is written as a row, and TERMS inputs are read at a time, for the next cycle.
// The terms past a block's last input are zero.
module fasst_matrix_store #(
    parameter int BITS     = fasst_settings_pkg::DATA_BITS,
    parameter int IN_LANES = fasst_datapath_pkg::IN_LANES,
    parameter int TERMS    = fasst_datapath_pkg::TERMS,
    parameter int ROW_BITS = fasst_datapath_pkg::ROW_BITS
) (
    input  logic                                       clk,
    input  logic                                       write,
    input  logic                                       write_page,
    input  logic [                       ROW_BITS-1:0] write_row,
    input  logic [                  IN_LANES*BITS-1:0] in_data,
    input  logic                                       read,
    input  logic                                       read_page,
    input  logic [fasst_datapath_pkg::OFFSET_BITS-1:0] step,
    input  logic [                          TERMS-1:0] used_terms,
    output logic [                     TERMS*BITS-1:0] operands
);
  localparam int PAGES = fasst_datapath_pkg::PAGES, INPUTS = fasst_datapath_pkg::INPUTS;
  localparam int STORAGE = fasst_settings_pkg::STORAGE;
  localparam bit RAM = STORAGE == fasst_settings_pkg::STORAGE_RAM;
  // A RAM is read a line at a time, which holds whole rows and whole steps. Other storage shows every word.
  localparam int LINE = RAM ? fasst_datapath_pkg::RAM_LINE : INPUTS;
  localparam int LINE_STEPS = (LINE + TERMS - 1) / TERMS, SLICES = RAM ? LINE_STEPS : PAGES * LINE_STEPS;
  // With more than two stages, the read has the fetch stage to itself.
  localparam int EARLY = !RAM && fasst_settings_pkg::STAGES > 2 ? 1 : 0;

  logic [SLICES-1:0] asked, chosen;
  logic [TERMS-1:0] used;
  logic [TERMS*BITS-1:0] picked;

  for (genvar slice = 0; slice < SLICES; slice++) begin : g_slice
    assign asked[slice] = RAM ? 32'(step) % LINE_STEPS == slice
                              : 32'(step) == slice % LINE_STEPS && 32'(read_page) == slice / LINE_STEPS;
  end
  fasst_delay #(.BITS(SLICES + TERMS), .CYCLES(1 - EARLY)) choice (
      .clk, .enable(read), .d({asked, used_terms}), .q({chosen, used}));
  fasst_delay #(.BITS(TERMS * BITS), .CYCLES(EARLY)) held (.clk, .enable(read), .d(picked), .q(operands));

  localparam int ROWS = (INPUTS + IN_LANES - 1) / IN_LANES, PAGE_WORDS = RAM ? LINE : ROWS * IN_LANES;
  logic [(RAM ? 1 : PAGES)*PAGE_WORDS*BITS-1:0] words;
  logic unused_padding;
  assign unused_padding = ^{words, in_data};

  if (RAM) begin : g_ram
    localparam int LINE_ROWS = (LINE + IN_LANES - 1) / IN_LANES, LINES = (INPUTS + LINE - 1) / LINE;
    localparam int LINE_BITS = $clog2(LINES + 1);
    for (genvar column = 0; column < LINE; column++) begin : g_column
      logic [BITS-1:0] cells[0:(2<<LINE_BITS)-1];
      logic [BITS-1:0] fetched;
      assign words[column*BITS+:BITS] = fetched;
      always_ff @(posedge clk) begin
        if (write && 32'(write_row) % LINE_ROWS == column / IN_LANES)
          cells[{LINE_BITS'(32'(write_row) / LINE_ROWS), write_page}] <= in_data[column%IN_LANES*BITS+:BITS];
        if (read) fetched <= cells[{LINE_BITS'(32'(step) / LINE_STEPS), read_page}];
      end
    end
  end else begin : g_cells
    fasst_word_store #(
        .WORDS(PAGES * ROWS), .BITS(IN_LANES * BITS), .INDEX_BITS(ROW_BITS + 1),
        .LATCHES(STORAGE == fasst_settings_pkg::STORAGE_LATCHES || STORAGE == fasst_settings_pkg::STORAGE_EXTERNAL)
    ) rows (.clk, .write, .write_at({1'b0, write_row} + (write_page ? (ROW_BITS + 1)'(ROWS) : '0)), .word(in_data), .words);
  end

  for (genvar term = 0; term < TERMS; term++) begin : g_term
    logic [SLICES*BITS-1:0] candidates;
    for (genvar slice = 0; slice < SLICES; slice++) begin : g_candidate
      localparam int INDEX = slice % LINE_STEPS * TERMS + term;
      if (INDEX < LINE) begin : g_word
        assign candidates[slice*BITS+:BITS] = words[(slice/LINE_STEPS*PAGE_WORDS+INDEX)*BITS+:BITS];
      end else begin : g_none
        assign candidates[slice*BITS+:BITS] = '0;
      end
    end
    fasst_select #(.WORDS(SLICES), .BITS(BITS)) pick (
        .words(candidates), .chosen(chosen & {SLICES{used[term]}}), .word(picked[term*BITS+:BITS]));
  end
endmodule
