// The stream ports around fasst_engine. Each block stays in one buffer, its page, from its first beat in to
// its last beat out. There is a page for each of the engine's memory ports, and one more, in which the newest
// block takes the place of the oldest as that leaves. No output depends on an input in the same cycle.
//
// With storage=external this is part of the testbench, and stands for your RAM and the logic around it.
module fasst_cascade #(
    parameter int KERNEL_BITS = fasst_settings_pkg::KERNEL_BITS,
    parameter int IN_BITS     = fasst_settings_pkg::SAMPLES_PER_BEAT * fasst_settings_pkg::DATA_BITS,
    parameter int OUT_BITS    = fasst_settings_pkg::SAMPLES_PER_BEAT * fasst_buffers_pkg::OUT_BITS
) (
    input  logic                   clk,
    input  logic                   rst_n,
    input  logic                   in_valid,
    output logic                   in_ready,
    input  logic [    IN_BITS-1:0] in_data,
    input  logic                   in_last,
    input  logic                   in_inverse,
    input  logic [KERNEL_BITS-1:0] in_kernel,
    output logic                   out_valid,
    input  logic                   out_ready,
    output logic [   OUT_BITS-1:0] out_data,
    output logic                   out_last,
    output logic                   out_overflow
);
  localparam int PORTS = fasst_buffers_pkg::PORTS, WORD_BITS = fasst_buffers_pkg::WORD_BITS;
  localparam int INDEX_BITS = fasst_buffers_pkg::INDEX_BITS, PAGE_BITS = fasst_buffers_pkg::PAGE_BITS;
  localparam int ADDRESS_BITS = PAGE_BITS + INDEX_BITS;

  // A block's kernel gives its length, so beats are counted.
  logic unused_last;
  assign unused_last = in_last;

  logic [PORTS-1:0] start_valid, start_ready, start_inverse, read_enable, write_enable, done, done_overflow;
  logic [PORTS*KERNEL_BITS-1:0] start_kernel;
  logic [PORTS*ADDRESS_BITS-1:0] read_address, write_address;
  logic [PORTS*WORD_BITS-1:0] read_data, write_data;
  logic [KERNEL_BITS-1:0] load_kernel, loaded_kernel, finished_kernel;
  logic [INDEX_BITS-1:0] load_index, load_at, out_beat, out_row;
  logic [PAGE_BITS-1:0] in_page, out_page;
  logic [WORD_BITS-1:0] in_word;
  logic [fasst_buffers_pkg::LANES*WORD_BITS-1:0] out_words;
  logic load_inverse, in_write, loaded, loaded_inverse, all_occupied;
  logic finished, finished_inverse, finished_overflow, out_read;

  fasst_loader loader (
      .clk, .rst_n, .in_valid, .in_ready, .in_data, .in_inverse, .in_kernel,
      .load_inverse, .load_kernel, .load_index, .load_at, .all_occupied, .out_beat, .write(in_write), .word(in_word),
      .loaded, .loaded_inverse, .loaded_kernel, .started(start_valid[0] && start_ready[0]));

  fasst_page_tracker tracker (
      .clk, .rst_n, .in_page, .all_occupied, .loaded, .loaded_inverse, .loaded_kernel,
      .start_valid, .start_ready, .start_inverse, .start_kernel, .done, .done_overflow,
      .out_page, .finished, .finished_inverse, .finished_kernel, .finished_overflow, .sent(out_last && out_ready));

  fasst_engine engine (
      .clk, .rst_n, .load_inverse, .load_kernel, .load_index, .load_at,
      .start_valid, .start_ready, .start_inverse, .start_kernel, .read_enable, .read_address, .read_data,
      .write_enable, .write_address, .write_data, .done, .done_overflow);

  fasst_page_bank pages (
      .clk, .write({write_enable, in_write}), .write_address({write_address, in_page, load_at}),
      .write_data({write_data, in_word}), .read_enable, .read_address, .read_data,
      .out_read, .out_page, .out_row, .out_valid, .out_beat, .out_words);

  fasst_unloader unloader (
      .clk, .rst_n, .finished, .finished_inverse, .finished_kernel, .finished_overflow,
      .read(out_read), .row(out_row), .words(out_words), .beat(out_beat),
      .out_valid, .out_ready, .out_data, .out_last, .out_overflow);

  if (fasst_settings_pkg::STORAGE == fasst_settings_pkg::STORAGE_EXTERNAL) begin : g_checked
    fasst_memory_port_checker rules (
        .clk, .rst_n, .start_valid, .start_ready, .read_enable, .read_address, .write_enable, .write_address, .done);
  end
endmodule
