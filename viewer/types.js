/**
 * @file The data that `src/write/html` writes into the page. This file is not part of the page.
 * Lengths are in millimetres from the page's top left; colours are `#rrggbb`.
 */

/**
 * @typedef {[left: number, top: number, right: number, bottom: number]} Box
 * @typedef {[name: string, value: string]} Fact
 * @typedef {{ color: string, opacity: number }} Fill
 * @typedef {Fill & { width: number, dash?: number[] }} Pen
 * @typedef {Pen & { isDouble: boolean }} Border
 * @typedef {{ weight: number, families: string }} Font
 */

/**
 * @typedef {object} Dot
 * @property {number} x
 * @property {number} y
 * @property {number} radius
 * @property {string} color
 * @property {number} opacity
 * @property {number} outline counts into the figure's outlines; 0 is a disc
 * @property {[number, number]} [half] of a box, half its width and height in radii
 * @property {number[]} [corners] of a box, in radii
 * @property {string} [address] where a double click leads
 * @property {(ImageMark | PathMark)[]} [face] its pie or image
 * @property {Border | null} border
 * @property {number | null} group
 */

/**
 * @typedef {object} HeadPart a line, or a filled wedge with its tip first
 * @property {number[]} points
 * @property {number} width 0 for a wedge
 */

/**
 * @typedef {object} Link
 * @property {number} source
 * @property {number} target
 * @property {number} width
 * @property {string} color
 * @property {number} opacity
 * @property {[on: number, off: number]} [dash]
 * @property {number} arrow the arrowhead's length; 0 for none
 * @property {number} [tailArrow] likewise at the source
 * @property {HeadPart[][]} [heads] at the source and at the target, in lengths of the head from its base
 * @property {number[]} [steps] x and y from each point to the next; none for a line between the centres
 */

/**
 * @typedef {object} Line
 * @property {string} text
 * @property {number} x
 * @property {number} y of the baseline
 * @property {number} width in ems
 * @property {number} [scale] of the letters, in a subscript or a superscript
 * @property {number} tracking in ems
 * @property {boolean} isRightToLeft
 * @property {Font} font
 */

/**
 * @typedef {object} Label
 * @property {number | null} node that it names
 * @property {number} [edge] that it is written on
 * @property {number} [shape] that it is the caption of
 * @property {number} [group] that it names
 * @property {number} [angle] by which each line is turned clockwise about its start, in radians
 * @property {boolean} isSymbol whether it is the letters within its node's dot
 * @property {Box} box
 * @property {number} size
 * @property {Line[]} lines
 * @property {Fill} fill
 * @property {Pen | null} casing
 * @property {number} clearing how far edges are cleared around the letters
 * @property {{ nodes: number[], color: string, casing: Pen } | null} overDots
 */

/**
 * @typedef {{ node?: number | null, edge?: number, shape?: number, group?: number }} Owned
 * @typedef {{ box: Box, image: number }} ImageMark
 * @typedef {{ box: Box, path: string, winds: boolean, fill: Fill | null, pen: Pen | null } & Owned} PathMark
 * @typedef {{ width: number, softness: number, stubOpacity: number, stubTint: number }} Halo
 * @typedef {{ addsUp: boolean, casing: Pen | null, blend: GlobalCompositeOperation, halo: Halo | null }} EdgeStyle
 * @typedef {{ kind: "edges", order: number[], style: EdgeStyle }} EdgeLayer
 * @typedef {{ kind: "marks", name: string, marks: (ImageMark | PathMark)[] }} MarkLayer
 * @typedef {{ kind: "inset", frame: Box, background: string, picture: Picture }} InsetLayer
 * @typedef {{ kind: "nodes", order: number[] }} NodeLayer
 * @typedef {{ kind: "labels", first: number, end: number }} LabelLayer
 * @typedef {EdgeLayer | MarkLayer | InsetLayer | NodeLayer | LabelLayer} Layer
 */

/**
 * @typedef {object} Picture
 * @property {Dot[]} nodes
 * @property {Link[]} edges
 * @property {number} step the length that an edge's steps count
 * @property {Label[]} labels
 * @property {Layer[]} layers bottom first
 * @property {boolean} isFlat whether the first layer is an image of the edges
 */

/**
 * @typedef {object} Shape
 * @property {"hull" | "bar" | "cell" | "box" | "land" | "arc" | "ribbon"} role
 * @property {number[]} members those that the page holds
 * @property {number} count of all its members
 * @property {string} color
 * @property {number[]} points x and y in turn
 * @property {number | null} value
 * @property {string} text
 * @property {Fact[]} facts
 * @property {number | null} parent
 */

/**
 * @typedef {object} Emphasis
 * @property {string} selectedColor
 * @property {number} selectedWidth
 * @property {string} matchColor
 * @property {number} matchWidth
 * @property {string} washColor of whatever is hovered, too
 * @property {number} washOpacity
 * @property {number} washReach
 * @property {number} unmatchedOpacity
 * @property {number} outsideOpacity
 * @property {string} outsideEdgeColor
 * @property {number} outsideEdgeOpacity
 * @property {number} edgeWidening
 * @property {number} labelSize
 */

/**
 * @typedef {{ id: string, name: string, aliases?: string[], facts?: Fact[], isAbsent?: boolean }} Member
 * @typedef {{ unmatchedOpacity: number, outsideOpacity: number }} LabelFading
 * @typedef {{ name: string, values: (string | null)[] }} Attribute
 * @typedef {{ name: string, count: number, color: string, groups: number[], area: Box | null }} LegendEntry
 */

/**
 * @typedef {object} FigureData
 * @property {Box} area the page, or its crop
 * @property {string | null} background
 * @property {string} paper
 * @property {Picture} picture
 * @property {number[][]} outlines
 * @property {Member[]} members the picture's nodes come first
 * @property {Attribute[]} nodeAttributes
 * @property {Attribute[]} edgeAttributes
 * @property {Fact[][]} edgeFacts
 * @property {boolean[]} areDirected
 * @property {[number, number][]} undrawnEdges
 * @property {string[]} groups
 * @property {Shape[]} shapes
 * @property {LegendEntry[]} legend
 * @property {string[][]} listing
 * @property {boolean} isolatesOnHover
 * @property {boolean} isBundled
 * @property {boolean} selectsPaths whether a selection marks all that is upstream and downstream
 * @property {boolean} keepsEdgeColors whether a selection only widens its edges
 * @property {Emphasis} emphasis
 * @property {{ isShown: boolean, isBelow: boolean, longest: number } & LabelFading} naming
 * @property {Font} regularFont
 * @property {Font} boldFont
 * @property {string} notice
 */

/**
 * @typedef {object} Data
 * @property {FigureData} figure as it was rendered
 * @property {FigureData | null} plainFigure the same without its highlight, if it has one
 * @property {Opening} opening
 * @property {{ family: string, weight: number, file: string }[]} fonts
 * @property {number[]} imageSizes
 */

/**
 * What the reader has chosen.
 * @typedef {object} Choice
 * @property {string[]} selected ids
 * @property {string} search
 * @property {string[]} hidden names of legend entries
 */

/**
 * What the command chose.
 * @typedef {Choice & { searchesAll: boolean, hasPath: boolean, isCropped: boolean }} Opening
 */

/**
 * What a canvas shows.
 * @typedef {object} Frame
 * @property {CanvasRenderingContext2D} context
 * @property {Box} box the part of the page
 * @property {number} scale canvas pixels to the millimetre
 * @property {number} pixel millimetres to the CSS pixel
 * @property {number} zoom 1 where the page fits the window
 */

/**
 * What lies under the pointer.
 * @typedef {{ kind: "node" | "edge" | "shape" | "legend", index: number, picture: Picture }} Target
 */

/**
 * Long work, which pauses at each `yield`.
 * @typedef {Generator<void, void, void>} Work
 */

export {};
