// The pages, and the crossbar between them and their users. A page has one write port of a coefficient, and
// one read port of a row, which is a beat. No two users ask for the same port of a page in one cycle.
//
// A RAM has its read register before the crossbar. Other storage has one for each rotator behind it, and
// none for the output, which reads its row for as long as the beat waits.
module fasst_page_bank #(
    parameter int PORTS        = fasst_buffers_pkg::PORTS,
    parameter int LANES        = fasst_buffers_pkg::LANES,
    parameter int BITS         = fasst_buffers_pkg::WORD_BITS,
    parameter int INDEX_BITS   = fasst_buffers_pkg::INDEX_BITS,
    parameter int PAGE_BITS    = fasst_buffers_pkg::PAGE_BITS,
    parameter int ADDRESS_BITS = PAGE_BITS + INDEX_BITS
) (
    input  logic                              clk,
    input  logic [                   PORTS:0] write,          // the loader's, and then the engine's
    input  logic [(PORTS+1)*ADDRESS_BITS-1:0] write_address,
    input  logic [        (PORTS+1)*BITS-1:0] write_data,
    input  logic [                 PORTS-1:0] read_enable,
    input  logic [    PORTS*ADDRESS_BITS-1:0] read_address,
    output logic [            PORTS*BITS-1:0] read_data,
    input  logic                              out_read,
    input  logic [             PAGE_BITS-1:0] out_page,
    input  logic [            INDEX_BITS-1:0] out_row,        // with out_read
    input  logic                              out_valid,
    input  logic [            INDEX_BITS-1:0] out_beat,       // the row that was last asked for
    output logic [            LANES*BITS-1:0] out_words       // zero without out_valid
);
  localparam int PAGES = fasst_buffers_pkg::PAGES, SIZE = fasst_settings_pkg::SIZE;
  localparam int ROWS = (SIZE + LANES - 1) / LANES, ROW_BITS = ROWS > 1 ? $clog2(ROWS) : 1;
  localparam int STORAGE = fasst_settings_pkg::STORAGE;
  localparam bit RAM = STORAGE == fasst_settings_pkg::STORAGE_RAM || STORAGE == fasst_settings_pkg::STORAGE_EXTERNAL;

  logic [(PORTS+1)*(INDEX_BITS+BITS)-1:0] writes;
  logic [PORTS*ROW_BITS-1:0] asked_rows;
  logic [PAGES*LANES*BITS-1:0] rows;
  logic unused_question;
  assign unused_question = ^{out_read, out_row, out_beat};

  for (genvar user = 0; user <= PORTS; user++) begin : g_writer
    assign writes[user*(INDEX_BITS+BITS)+:INDEX_BITS+BITS] =
        {write_address[user*ADDRESS_BITS+:INDEX_BITS], write_data[user*BITS+:BITS]};
  end

  for (genvar page = 0; page < PAGES; page++) begin : g_page
    logic [PORTS:0] writers;
    logic [PORTS-1:0] readers;
    logic [INDEX_BITS-1:0] write_at;
    logic [ROW_BITS-1:0] engine_row, read_row;
    logic [BITS-1:0] word;

    for (genvar user = 0; user <= PORTS; user++) begin : g_user
      assign writers[user] = write[user] && write_address[user*ADDRESS_BITS+INDEX_BITS+:PAGE_BITS] == PAGE_BITS'(page);
      if (user < PORTS) begin : g_reader
        assign readers[user] =
            read_enable[user] && read_address[user*ADDRESS_BITS+INDEX_BITS+:PAGE_BITS] == PAGE_BITS'(page);
      end
    end
    fasst_select #(.WORDS(PORTS + 1), .BITS(INDEX_BITS + BITS)) writer (
        .words(writes), .chosen(writers), .word({write_at, word}));
    fasst_select #(.WORDS(PORTS), .BITS(ROW_BITS)) reader (.words(asked_rows), .chosen(readers), .word(engine_row));
    assign read_row = readers != '0 ? engine_row : ROW_BITS'(RAM ? out_row : out_beat);

    if (RAM) begin : g_ram
      for (genvar lane = 0; lane < LANES; lane++) begin : g_lane
        logic [BITS-1:0] words[0:(ROWS > 1 ? ROWS : 2)-1];
        logic [BITS-1:0] fetched;
        assign rows[(page*LANES+lane)*BITS+:BITS] = fetched;
        always_ff @(posedge clk) begin
          if (writers != '0 && 32'(write_at) % LANES == lane) words[ROW_BITS'(32'(write_at)/LANES)] <= word;
          if (readers != '0 || out_read && out_page == PAGE_BITS'(page)) fetched <= words[read_row];
        end
      end
    end else begin : g_cells
      logic [SIZE*BITS-1:0] words;
      fasst_word_store #(
          .WORDS(SIZE), .BITS(BITS), .LATCHES(STORAGE == fasst_settings_pkg::STORAGE_LATCHES), .INDEX_BITS(INDEX_BITS),
          .GROUP(SIZE > 16 ? 8 : SIZE)
      ) store (.clk, .write(writers != '0), .write_at, .word, .words);
      logic [ROWS-1:0] chosen;
      for (genvar row = 0; row < ROWS; row++) begin : g_row
        assign chosen[row] = read_row == ROW_BITS'(row);
      end
      fasst_select #(.WORDS(ROWS), .BITS(LANES * BITS)) read (
          .words((ROWS * LANES * BITS)'(words)), .chosen, .word(rows[page*LANES*BITS+:LANES*BITS]));
    end
  end

  for (genvar port = 0; port < PORTS; port++) begin : g_port
    logic [INDEX_BITS-1:0] index;
    logic [PAGE_BITS-1:0] page;
    logic [PAGES*LANES-1:0] asked, chosen;
    logic [BITS-1:0] word;

    assign {page, index} = read_address[port*ADDRESS_BITS+:ADDRESS_BITS];
    assign asked_rows[port*ROW_BITS+:ROW_BITS] = ROW_BITS'(32'(index) / LANES);
    for (genvar i = 0; i < PAGES * LANES; i++) begin : g_source
      assign asked[i] = read_enable[port] && page == PAGE_BITS'(i / LANES) && 32'(index) % LANES == i % LANES;
    end
    fasst_delay #(.BITS(PAGES * LANES), .CYCLES(RAM ? 1 : 0)) choice (.clk, .enable(1'b1), .d(asked), .q(chosen));
    fasst_select #(.WORDS(PAGES * LANES), .BITS(BITS)) source (.words(rows), .chosen, .word);
    fasst_delay #(.BITS(BITS), .CYCLES(RAM ? 0 : 1)) operand (
        .clk, .enable(1'b1), .d(word), .q(read_data[port*BITS+:BITS]));
  end

  fasst_select #(.WORDS(PAGES), .BITS(LANES * BITS)) oldest (
      .words(rows), .chosen(PAGES'(out_valid) << out_page), .word(out_words));
endmodule
