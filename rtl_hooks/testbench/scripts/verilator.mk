# Compiles what Verilator wrote, in three units: the code of every cycle, the code that runs once, and
# Verilator's runtime. Only the first is optimised. Verilator's own rules read the headers again for each
# file, or optimise the ROMs' initial values, and take three times as long.

override VM_PARALLEL_BUILDS = 1
override VM_FAST = fast
override VM_SLOW = slow
override VK_GLOBAL_OBJS =
# Verilator refuses a folder with a space in its name, but no rule here uses that name.
override CURDIR = .

include Vsimulation.mk

simulation: runtime.o

fast.cpp: $(addsuffix .cpp,$(VM_CLASSES_FAST) $(VM_SUPPORT_FAST))
slow.cpp: $(addsuffix .cpp,$(VM_CLASSES_SLOW) $(VM_SUPPORT_SLOW))
runtime.cpp: $(addsuffix .cpp,$(VM_GLOBAL_FAST) $(VM_GLOBAL_SLOW)) Vsimulation.mk
fast.cpp slow.cpp runtime.cpp:
	printf '#include "%s"\n' $(filter %.cpp,$^) >$@

# The runtime is the same for every design, so the folder $FASST_CACHE keeps it if that is set.
runtime.o: runtime.cpp
	key=$$({ $(CXX) --version; echo $(CXXFLAGS) $(CPPFLAGS); cat $< $(VERILATOR_ROOT)/include/verilated*; } | cksum); \
	kept="$$FASST_CACHE/verilator-$${key%% *}.o"; \
	if [ -n "$$FASST_CACHE" ] && cp "$$kept" $@ 2>/dev/null; then exit; fi; \
	$(OBJCACHE) $(CXX) $(CXXFLAGS) $(CPPFLAGS) -c -o $@ $< || exit; \
	[ -z "$$FASST_CACHE" ] || { mkdir -p "$$FASST_CACHE" && cp $@ "$$kept.$$$$" && mv "$$kept.$$$$" "$$kept"; } || true
