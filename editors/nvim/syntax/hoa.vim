" The Hanoi Omega-Automata format.
if exists('b:current_syntax')
  finish
endif

syntax match hoaHeader /^[[:alpha:]_][[:alnum:]_-]*:/
syntax match hoaSeparator /--\%(BODY\|END\|ABORT\)--/
syntax match hoaMarks /{[0-9 ]*}/
syntax region hoaString start=/"/ skip=/\\./ end=/"/
syntax region hoaComment start=+/\*+ end=+\*/+ contains=hoaComment

highlight default link hoaHeader Keyword
highlight default link hoaSeparator Comment
highlight default link hoaMarks Special
highlight default link hoaString String
highlight default link hoaComment Comment

let b:current_syntax = 'hoa'
