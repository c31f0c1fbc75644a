" GNU as for MMIX.
if exists("b:current_syntax")
  finish
endif

syntax match mmixGasNumber /\v<\d\w*|#\x+/
syntax match mmixGasRegister /\$\d\+/
syntax match mmixGasOpcode /\v(^\S*\s+)@40<=[.[:alnum:]]+|^\.\w+/
syntax match mmixGasLabel /^[^[:space:].%!#*/]\S*/
syntax match mmixGasString /\v"(\\.|[^"\\])*"?|'\\?.'?/
syntax match mmixGasComment /\v[%!].*|^\s*[#*].*/
syntax region mmixGasComment start="/\*" end="\*/"

highlight default link mmixGasNumber Number
highlight default link mmixGasRegister Special
highlight default link mmixGasOpcode Statement
highlight default link mmixGasLabel Function
highlight default link mmixGasString String
highlight default link mmixGasComment Comment

let b:current_syntax = "mmix-gas"
