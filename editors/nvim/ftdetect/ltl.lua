vim.filetype.add({ extension = { ltl = "ltl", hoa = "hoa" } })
