// Steps through a block's words of ROM: for each beat of outputs, over all the inputs, TERMS at a time.
// A word's offset in its table is {beat, step}.
module fasst_matrix_sequencer #(
    parameter int KERNEL_BITS  = fasst_settings_pkg::KERNEL_BITS,
    parameter int ADDRESS_BITS = fasst_datapath_pkg::ADDRESS_BITS,
    parameter int OFFSET_BITS  = fasst_datapath_pkg::OFFSET_BITS,
    parameter int TERMS        = fasst_datapath_pkg::TERMS,
    parameter int LANES        = fasst_datapath_pkg::LANES
) (
    input  logic                    clk,
    input  logic                    rst_n,
    input  logic                    go,
    input  logic                    loaded,
    input  logic                    loaded_inverse,
    input  logic [ KERNEL_BITS-1:0] loaded_kernel,
    output logic                    taken,
    output logic                    freed,
    // The fetch stage.
    output logic                    fetch,
    output logic [ADDRESS_BITS-1:0] address,
    output logic                    read_page,
    output logic [ OFFSET_BITS-1:0] step,
    output logic [       TERMS-1:0] used_terms,
    // The multiply stage.
    output logic                    multiply,
    output logic                    first,
    // The output stage.
    output logic [       LANES-1:0] shown,           // the lanes that hold an output
    output logic                    out_inverse,
    output logic                    out_last
);
  logic [KERNEL_BITS-1:0] kernel;
  logic [ADDRESS_BITS-1:0] first_word;
  logic [OFFSET_BITS-1:0] offset, step_mask, last_offset;
  logic [TERMS-1:0] last_terms;
  logic [LANES-1:0] last_lanes, finishing;
  logic inverse, running, ends_beat, ends, busy, ending, ending_inverse;

  fasst_matrix_directory directory (
      .kernel, .inverse, .first_word, .step_mask, .last_offset, .last_terms, .last_lanes);

  assign address = first_word | ADDRESS_BITS'(offset);
  assign step = offset & step_mask;
  assign ends_beat = step == (last_offset & step_mask);
  assign ends = running && offset == last_offset;
  assign used_terms = ends_beat ? last_terms : '1;
  assign fetch = go && running;
  assign taken = go && loaded && (!running || ends);
  assign multiply = go && busy;
  assign freed = go && ending;

  always_ff @(posedge clk) begin
    if (taken) {inverse, kernel} <= {loaded_inverse, loaded_kernel};
    if (taken || fetch) offset <= taken ? '0 : (ends_beat ? offset | step_mask : offset) + 1'b1;
    if (!rst_n) begin
      {running, read_page, busy, ending, finishing, shown, out_last} <= '0;
    end else if (go) begin
      running <= taken || running && !ends;
      read_page <= fasst_datapath_pkg::PAGES > 1 && read_page != ends;
      {busy, ending} <= {running, ends};
      finishing <= ends ? last_lanes : {LANES{running && ends_beat}};
      {shown, out_last} <= {finishing, ending};
    end
    if (go) {first, ending_inverse, out_inverse} <= {step == '0, inverse, ending_inverse};
  end
endmodule
