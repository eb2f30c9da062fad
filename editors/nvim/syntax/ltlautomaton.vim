" The table of an automaton, as `:Ltl drw` and `:Ltl a1w` show it.
if exists('b:current_syntax')
  finish
endif

syntax match ltlautomatonTitle /\%1l^\%(DRW\|A1W\) of/
syntax match ltlautomatonState /^state \d\+\%( (accepting)\)\?:/
syntax match ltlautomatonLegend /\%>1l^\%(state \|  → \)\@!.\+/ contains=ltlautomatonFin,ltlautomatonInf
syntax match ltlautomatonEdge /^  → .\{-} on / contains=ltlautomatonTarget,ltlautomatonFin,ltlautomatonInf
syntax match ltlautomatonTarget /→ \d\+\%( & \d\+\)*/ contained
syntax match ltlautomatonFin /\<Fin\d\+/ contained
syntax match ltlautomatonInf /\<Inf\d\+/ contained

highlight default link ltlautomatonTitle LtlHeading
highlight default link ltlautomatonState LtlHeading
highlight default link ltlautomatonLegend LtlNote
highlight default link ltlautomatonEdge LtlNote
highlight default link ltlautomatonTarget LtlClass
highlight default link ltlautomatonFin LtlBad
highlight default link ltlautomatonInf LtlGood

let b:current_syntax = 'ltlautomaton'
