" The table of an automaton, as `:Ltl drw` shows it.
if exists('b:current_syntax')
  finish
endif

syntax match ltldrwTitle /\%1l^DRW of/
syntax match ltldrwState /^state \d\+:/
syntax match ltldrwLegend /\%>1l^\%(state \|  → \)\@!.\+/ contains=ltldrwFin,ltldrwInf
syntax match ltldrwEdge /^  → .\{-} on / contains=ltldrwTarget,ltldrwFin,ltldrwInf
syntax match ltldrwTarget /→ \d\+/ contained
syntax match ltldrwFin /\<Fin\d\+/ contained
syntax match ltldrwInf /\<Inf\d\+/ contained

highlight default link ltldrwTitle LtlHeading
highlight default link ltldrwState LtlHeading
highlight default link ltldrwLegend LtlNote
highlight default link ltldrwEdge LtlNote
highlight default link ltldrwTarget LtlClass
highlight default link ltldrwFin LtlBad
highlight default link ltldrwInf LtlGood

let b:current_syntax = 'ltldrw'
