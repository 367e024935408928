# Board-game search: Reversi with alpha-beta and a transposition table, and Connect Four with tree search.
import math
import random
import time

EMPTY, BLACK, WHITE, EDGE = 0, 1, -1, 2
DIRECTIONS = (-11, -10, -9, -1, 1, 9, 10, 11)
SQUARES = [row * 10 + column for row in range(1, 9) for column in range(1, 9)]
QUARTER = [[120, -20, 20, 5], [-20, -40, -5, -5], [20, -5, 15, 3], [5, -5, 3, 3]]
WEIGHTS = {s: QUARTER[min(s // 10 - 1, 8 - s // 10)][min(s % 10 - 1, 8 - s % 10)] for s in SQUARES}


class Reversi:
    def __init__(self):
        self.cells = [EDGE] * 100
        for square in SQUARES:
            self.cells[square] = EMPTY
        self.cells[44] = self.cells[55] = WHITE
        self.cells[45] = self.cells[54] = BLACK
        self.player = BLACK

    def flips(self, square):
        cells, player = self.cells, self.player
        flipped = []
        for direction in DIRECTIONS:
            probe = square + direction
            while cells[probe] == -player:
                probe += direction
            if cells[probe] == player:
                flipped.extend(range(square + direction, probe, direction))
        return flipped

    def moves(self):
        candidates = ((square, self.flips(square)) for square in SQUARES if self.cells[square] == EMPTY)
        return [(square, flipped) for square, flipped in candidates if flipped]

    def play(self, square, flipped):
        self.cells[square] = self.player
        for each in flipped:
            self.cells[each] = self.player
        self.player = -self.player

    def undo(self, square, flipped):
        self.cells[square] = EMPTY
        for each in flipped:
            self.cells[each] = self.player
        self.player = -self.player

    def score(self):
        return self.player * sum(WEIGHTS[square] * self.cells[square] for square in SQUARES)


class AlphaBeta:
    def __init__(self, board):
        self.board = board
        self.table = {}
        self.nodes = 0

    def search(self, depth, alpha=-10_000, beta=10_000):
        self.nodes += 1
        board = self.board
        moves = board.moves() if depth else None
        if not moves:
            return board.score(), None
        key = (tuple(board.cells), board.player)
        favourite = self.table.get(key)
        moves.sort(key=lambda move: (move[0] != favourite, -WEIGHTS[move[0]]))
        best = moves[0]
        for move in moves:
            board.play(*move)
            value = -self.search(depth - 1, alpha=-beta, beta=-alpha)[0]
            board.undo(*move)
            if value > alpha:
                alpha, best = value, move
                if alpha >= beta:
                    break
        self.table[key] = best[0]
        return alpha, best


def play_reversi(depth):
    board = Reversi()
    engine = AlphaBeta(board)
    while True:
        for each in range(1, depth + 1):
            _, move = engine.search(each)
        if move is None:
            return sum(board.cells[square] for square in SQUARES), engine.nodes
        board.play(*move)


class ConnectFour:
    __slots__ = ("columns", "player", "winner")

    def __init__(self, columns=None, player=BLACK, winner=None):
        self.columns = columns or [[] for _ in range(7)]
        self.player = player
        self.winner = winner

    def copy(self):
        return ConnectFour([column[:] for column in self.columns], self.player, self.winner)

    def moves(self):
        return [] if self.winner else [i for i, column in enumerate(self.columns) if len(column) < 6]

    def run_length(self, x, y, dx, dy):
        length = 0
        x, y = x + dx, y + dy
        while 0 <= x < 7 and 0 <= y < len(self.columns[x]) and self.columns[x][y] == self.player:
            x, y, length = x + dx, y + dy, length + 1
        return length

    def play(self, x):
        y = len(self.columns[x])
        self.columns[x].append(self.player)
        for dx, dy in ((1, 0), (0, 1), (1, 1), (1, -1)):
            if self.run_length(x, y, dx, dy) + self.run_length(x, y, -dx, -dy) >= 3:
                self.winner = self.player
        self.player = -self.player


class TreeNode:
    def __init__(self, state, move=None, parent=None):
        self.move = move
        self.parent = parent
        self.mover = -state.player
        self.untried = state.moves()
        self.children = []
        self.wins = 0.0
        self.visits = 0

    def promise(self):
        return self.wins / self.visits + 1.4 * math.sqrt(math.log(self.parent.visits) / self.visits)


def best_move(root_state, rounds, generator):
    root = TreeNode(root_state)
    for _ in range(rounds):
        node, state = root, root_state.copy()
        while not node.untried and node.children:
            node = max(node.children, key=TreeNode.promise)
            state.play(node.move)
        if node.untried:
            move = node.untried.pop(generator.randrange(len(node.untried)))
            state.play(move)
            node.children.append(TreeNode(state, move, node))
            node = node.children[-1]
        while moves := state.moves():
            state.play(generator.choice(moves))
        while node is not None:
            node.visits += 1
            node.wins += 0.5 if state.winner is None else state.winner == node.mover
            node = node.parent
    return max(root.children, key=lambda child: child.visits).move


def play_connect_four(rounds):
    generator = random.Random(4)
    state, history = ConnectFour(), []
    while state.moves():
        history.append(best_move(state, rounds, generator))
        state.play(history[-1])
    return "".join(map(str, history))


def run():
    return play_reversi(4), play_connect_four(600)


start = time.time()
result = run()
print(result)
print(time.time() - start)
