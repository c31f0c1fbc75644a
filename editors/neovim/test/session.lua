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

local function session()
  -- Debian has no nvim-dap, so this stands in for the two tables that it reads.
  local dap = { adapters = {}, configurations = {} }
  package.loaded.dap = dap
  require("mmixls").setup()
  expect("a debug configuration", function()
    return dap.adapters[dap.configurations.mmix[1].type].args[1] == "dap"
  end)
  local file = vim.fn.tempname() .. " größe.mms"
  vim.fn.writefile({
    "! Neovim takes a file with this comment for a makefile.",
    "\tPREFIX\tGeo:",
    "n\tIS\t$7\tthe number of points",
    "\tGET\t$1,rJ",
    "\tPREFIX\t:",
    "Main\tSET\tGeo:n,1",
  }, file)
  vim.cmd("edit " .. vim.fn.fnameescape(file))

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
end

local passed, failure = pcall(session)
if not passed then
  io.stdout:write("failed: " .. tostring(failure) .. "\n")
end
vim.cmd(passed and "qall!" or "cquit")
