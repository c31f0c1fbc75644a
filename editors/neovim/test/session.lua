-- Uses the package as a person would, in a headless Neovim. Exits with 1 on the first failure.
local function expect(what, condition)
  if not vim.wait(60000, condition, 20) then
    error("never saw " .. what)
  end
  io.stdout:write("ok: " .. what .. "\n")
end

local function press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "mx", false)
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), "\n")
    end
  end
  return ""
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function edit(name, lines)
  local file = vim.fn.tempname() .. name
  vim.fn.writefile(lines, file)
  vim.cmd("edit! " .. vim.fn.fnameescape(file))
end

local function other_dialects()
  edit(".s", { "main:", "\tmovl $1, %eax", "\tsetl %al" })
  expect("another processor's file left alone", function()
    return vim.bo.filetype == "asm" and next(vim.lsp.buf_get_clients(0)) == nil
  end)
  edit(".s", { "main:\tset $1, 0x10", "\t.octa 1" })
  expect("a diagnostic of GNU as", function()
    return #errors() == 1 and errors()[1].message:find(".octa", 1, true) ~= nil
  end)
  edit(".MIX", { "START\tLDA\t0(1:3)", "\tFADDD\t0", "\tEND\tSTART" })
  expect("a diagnostic of MIX", function()
    return #errors() == 1 and errors()[1].message:find("Did you mean `FADD`", 1, true) ~= nil
  end)
  press("ggf:K")
  expect("a field's hover", function()
    return floating_text():find("bytes 1 to 3", 1, true) ~= nil
  end)
end

local function typing()
  for _, name in ipairs({ "digits.mms", "tens.s", "sum.mixal" }) do
    local lines = vim.fn.readfile("vscode-extension/test/typed/" .. name)
    edit(name, { lines[1] })
    vim.api.nvim_feedkeys("A\r" .. table.concat(lines, "\r", 2) .. "\27", "tx", false)
    expect(name .. " as it was typed", function()
      return vim.deep_equal(vim.api.nvim_buf_get_lines(0, 0, -1, false), lines)
    end)
  end
  edit(".mixal", { "START      HLT" })
  press("oTEN<Tab>EQU<Tab>10<CR><Tab>END<Tab>START<Esc>")
  expect("Tab keep to the columns of cards", function()
    return vim.fn.getline(2) == "TEN        EQU  10" and vim.fn.getline(3) == "           END  START"
  end)
  edit(".mms", { "\tSET\tGeo:n,$12" })
  expect("whole words, colours and a comment mark", function()
    press("0fG")
    local name = vim.fn.expand("<cword>")
    press("$")
    local opcode = vim.fn.synIDattr(vim.fn.synID(1, 2, 1), "name")
    return name == "Geo:n" and vim.fn.expand("<cword>") == "$12" and opcode == "mmixOpcode"
      and vim.bo.commentstring == "% %s"
  end)
end

local function rename_across_roots()
  local top = vim.fn.tempname()
  vim.fn.mkdir(top .. "/course", "p")
  vim.fn.mkdir(top .. "/common")
  vim.fn.writefile({ '{"programs": [{"sources": ["../common/print.mms", "main.mms"]}]}' }, top .. "/course/mmixls.json")
  vim.fn.writefile({ "\tLOC\t#100", "Print\tPOP\t0,0" }, top .. "/common/print.mms")
  vim.fn.writefile({ "Main\tPUSHJ\t$0,Print", "\tTRAP\t0,Halt,0" }, top .. "/course/main.mms")
  vim.cmd("edit! " .. top .. "/common/print.mms")
  local library = vim.api.nvim_get_current_buf()
  press("ggO% Not saved.<Esc>")
  vim.cmd("hide edit " .. top .. "/course/main.mms")
  expect("one server for both roots", function()
    return #vim.lsp.get_active_clients() == 1
      and vim.tbl_contains(vim.lsp.buf.list_workspace_folders(), top .. "/course")
  end)
  press("gg$")
  vim.lsp.buf.rename("Show")
  expect("a rename in the unsaved library", function()
    return vim.fn.getline(1) == "Main\tPUSHJ\t$0,Show"
      and vim.deep_equal(vim.api.nvim_buf_get_lines(library, 1, -1, false), { "\tLOC\t#100", "Show\tPOP\t0,0" })
  end)
end

local function tests_in_comments(dap)
  edit(".mms", {
    "\tLOC\t#100",
    "Twice\tADD\t$0,$0,$0",
    "\tPOP\t1,0",
    "%> test doubles",
    "%> Twice(2) == 4",
    "%> test is wrong",
    "%> Twice(2) == 5",
  })
  local summary
  vim.lsp.handlers["window/showMessage"] = function(_, shown)
    summary = shown.message
  end
  press("5G:MmixTest<CR>")
  expect("the test at the cursor pass", function()
    return summary == "1 test passed."
  end)
  vim.cmd("MmixTest!")
  expect("a failure on its step", function()
    return #errors() == 1 and errors()[1].code == "test-failed" and errors()[1].lnum == 6
  end)
  local launched
  dap.run = function(config)
    launched = config
  end
  press("G:MmixDebugTest<CR>")
  expect("the launch of a test", function()
    return launched.test == "is wrong" and launched.program == vim.api.nvim_buf_get_name(0)
  end)
  vim.lsp.codelens.refresh()
  expect("the Debug lens launch its test", function()
    for _, lens in ipairs(vim.lsp.codelens.get(vim.api.nvim_get_current_buf())) do
      if lens.command.title == "Debug test" and lens.range.start.line == 3 then
        vim.lsp.commands[lens.command.command](lens.command)
      end
    end
    return launched.test == "doubles"
  end)
end

local function counts()
  edit(".mms", {
    "\tLOC\t#100",
    "Args\tOCTA\t#1000,80",
    "Main\tGETA\t$255,Args",
    "\tTRAP\t0,Fgets,StdIn",
    "\tTRAP\t0,Halt,0",
    "%> test reads",
    '%> run "a"',
  })
  local message = ""
  vim.lsp.handlers["window/showMessage"] = function(_, shown)
    message = shown.message
  end
  local function told(command, words)
    vim.cmd(command)
    expect(words, function()
      return message:find(words, 1, true) ~= nil
    end)
  end
  local input = vim.fn.tempname() .. " input"
  vim.fn.writefile({ "four" }, input)
  told("MmixCount", "its input was empty")
  told("MmixCount " .. vim.fn.fnameescape(input), "Halted with status 5")
  press("G")
  told("MmixCountTest", 'The test "reads" passed')
  press("3G0K")
  expect("a routine's formula", function()
    return floating_text():find("Cost: (11A)", 1, true) ~= nil
  end)
end

local function session()
  -- Debian has no nvim-dap, so this stands in for the two tables that it reads.
  local dap = { adapters = {}, configurations = {} }
  package.loaded.dap = dap
  require("mmixls").setup()
  expect("a debug configuration", function()
    local adapter = dap.adapters[dap.configurations.mmix[1].type]
    return adapter.args[1] == "dap" and adapter.command == vim.fn.exepath("mmixls")
  end)
  expect("symbolic values unless the user says otherwise", function()
    local chosen = {}
    for _, config in ipairs({ {}, { values = "plain" } }) do
      dap.adapters.mmixls.enrich_config(config, function(complete)
        table.insert(chosen, complete.values)
      end)
    end
    return vim.deep_equal(chosen, { "symbolic", "plain" })
  end)
  edit(" größe.mms", {
    "! Neovim takes a file with this comment for a makefile.",
    "\tPREFIX\tGeo:",
    "n\tIS\t$7\tthe number of points",
    "\tGET\t$1,rJ",
    "\tPREFIX\t:",
    "Main\tSET\tGeo:n,1",
  })

  expect("a diagnostic", function()
    local first = errors()[1]
    return first ~= nil and first.lnum == 3 and first.col == 8 and first.message:find("`:rJ` exists", 1, true) ~= nil
  end)
  press("4Gfri:<Esc>")
  expect("the diagnostic go as it is mended", function()
    return #errors() == 0
  end)
  press("6G0fGgd")
  expect("a definition", function()
    return vim.api.nvim_win_get_cursor(0)[1] == 3
  end)
  press("K")
  expect("a hover", function()
    local text = floating_text()
    return text:find(":Geo:n = $7", 1, true) ~= nil and text:find("the number of points", 1, true) ~= nil
  end)
  other_dialects()
  typing()
  rename_across_roots()
  tests_in_comments(dap)
  counts()
end

local passed, failure = pcall(session)
if not passed then
  io.stdout:write("failed: " .. tostring(failure) .. "\n")
end
vim.cmd(passed and "qall!" or "cquit")
