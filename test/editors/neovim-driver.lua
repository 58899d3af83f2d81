-- Takes the steps in $STEPS as a user would, through Neovim's own commands, then saves and quits.
local LIMIT_MS = 90000

local function wait_for(what, condition)
  assert(vim.wait(LIMIT_MS, condition, 20), 'Timed out waiting for ' .. what)
end

local function client()
  local _, found = next(vim.lsp.buf_get_clients(0))
  return found and found.initialized and found
end

local function select(text)
  for row, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, true)) do
    local first, last = line:find(text, 1, true)
    if first then
      vim.api.nvim_win_set_cursor(0, { row, first - 1 })
      return { row, first - 1 }, { row, last - 1 }
    end
  end
  error('No ' .. text)
end

local function answer_with(step)
  vim.ui.select = function(items, options, pick)
    local labels = vim.tbl_map(options.format_item or tostring, items)
    for index, label in ipairs(labels) do
      local is_menu = options.kind == 'codeaction'
      if is_menu and vim.startswith(label, step.action) or not is_menu and label:find(step.answer, 1, true) then
        return pick(items[index], index)
      end
    end
    print('Nothing to pick among ' .. vim.inspect(labels))
    vim.cmd('cquit')
  end
  vim.fn.inputlist = function(lines)
    for _, line in ipairs(lines) do
      if line:match('^%d+%.') and line:find(step.answer, 1, true) then
        return tonumber(line:match('^%d+'))
      end
    end
  end
end

local function take(step)
  vim.cmd('edit ' .. vim.fn.fnameescape(step.file))
  wait_for('the server', client)
  local first, last = select(step.select)
  if step.newName then
    vim.lsp.buf.rename(step.newName)
  else
    answer_with(step)
    if vim.lsp.buf.range_code_action then
      vim.lsp.buf.range_code_action(nil, first, last)
    else
      vim.lsp.buf.code_action({ range = { start = first, ['end'] = last } })
    end
  end
  wait_for('an edit of ' .. step.file, function()
    return vim.bo.modified
  end)
  vim.cmd('silent wall')
end

local steps = vim.fn.json_decode(vim.env.STEPS)
-- All are open side by side before the first action.
for _, step in ipairs(steps) do
  vim.cmd('edit ' .. vim.fn.fnameescape(step.file))
  vim.cmd(step.indentation or '')
end
for _, step in ipairs(steps) do
  take(step)
end
local capabilities = client().server_capabilities
print('formats: ' .. tostring(capabilities.documentFormattingProvider or false))
vim.cmd('qall')
