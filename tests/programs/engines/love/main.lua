local x = 10

function love.update(seconds)
    x = x + 300 * seconds
end

function love.draw()
    love.graphics.rectangle("fill", x, 0, 20, 64)
end
