#!/usr/bin/env bash
# Includes point one way: a folder may include its own headers and those of the folders before it.
set -euo pipefail

layers=(
    support/{base,files,tables,pictures} support
    model/{core,standards,files,kernels,codec,api,codec/files,import,traffic,timing,systemc}
    ref ref/{residuals,factor,train,train/codec,coding,precision,sweep,study}
    vectors/hex vectors vectors/faults/{circuit,library,prove,score,search,diagnose,matrix,blocks} vectors/{faults,make,conformance}
    rtl_hooks rtl_hooks/{dpi,writer,export,ports,harness,regression,synthesis,device,formal}
    tools tools/{print,trial,report,commands}
)

grep -rE --include='*.c' --include='*.h' --include='*.cpp' --include='*.hpp' '^#include "[a-z_]+/' \
    support model ref vectors rtl_hooks tools |
    awk -F '"' -v layers="${layers[*]}" '
        function folder(path) {
            sub("/[^/]*$", "", path)
            return path
        }
        BEGIN { for (i = split(layers, layer, " "); i > 0; i--) rank[layer[i]] = i }
        {
            from = folder($1)
            to = (folder($2) in rank) ? folder($2) : from "/" folder($2)
            if (!(from in rank) || !(to in rank) || rank[to] > rank[from]) {
                print $0 ": includes a later or unlisted layer"
                failed = 1
            }
        }
        END { exit failed }'
