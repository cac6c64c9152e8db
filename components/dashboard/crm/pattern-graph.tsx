import { type ReactNode, useId } from "react";
import { Notice } from "@/components/ui/notice";
import { circleIn, layersOf } from "@/lib/crm/graph";
import type { Part, PatternLink } from "@/lib/schemas/crm";

const BOX = { width: 150, height: 48, across: 170, down: 112 };
const cut = (text: string, length: number) => (text.length > length ? `${text.slice(0, length - 1)}…` : text);

interface Props {
  parts: (Pick<Part, "referenceId" | "optional" | "multiple"> & { type: string })[];
  links: PatternLink[];
}

/** Each part stands below those that it refers to, which is the order in which they are written. */
export function PatternGraph({ parts, links }: Props): ReactNode {
  const arrow = useId();
  const circle = circleIn({ parts, links });
  if (circle) return <Notice tone="bad">The links run in a circle: {circle.join(" → ")}.</Notice>;
  const layers = layersOf({ parts, links });
  if (layers.length === 0) return <p className="text-muted">Name a part to see it here.</p>;
  const [width, height] = [
    Math.max(2, ...layers.map(({ length }) => length)) * BOX.across,
    (layers.length - 1) * BOX.down + BOX.height + 4,
  ];
  const places = new Map(
    layers.flatMap((names, row) =>
      names.map(
        (name, column) => [name, { x: (width * (column + 0.5)) / names.length, y: row * BOX.down + 2 }] as const,
      ),
    ),
  );
  const said = links.map(
    ({ part, field, referencesPart, referencesField }) => `${part}.${field} is ${referencesPart}.${referencesField}`,
  );
  return (
    <svg
      role="img"
      aria-label={[layers.flat().join(", then "), ...said].join(". ")}
      viewBox={`0 0 ${width} ${height}`}
      style={{ maxWidth: width }}
      className="mx-auto w-full"
    >
      <marker id={arrow} viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" orient="auto">
        <path d="M0 0 8 4 0 8z" className="fill-muted" />
      </marker>
      {links.map(({ part, field, referencesPart, optional }, index) => {
        const [from, to] = [places.get(referencesPart), places.get(part)];
        if (!from || !to) return null;
        const [top, middle] = [from.y + BOX.height, (from.y + BOX.height + to.y) / 2];
        // One that skips a row bends round what stands there.
        const bend = to.y - from.y > BOX.down ? BOX.width * 0.8 : 0;
        return (
          <g key={index}>
            <path
              d={`M${from.x} ${top}C${from.x - bend} ${middle} ${to.x - bend} ${middle} ${to.x} ${to.y}`}
              markerEnd={`url(#${arrow})`}
              strokeDasharray={optional ? 4 : undefined}
              className="fill-none stroke-muted"
            />
            <text
              x={(from.x + to.x) / 2 - bend * 0.75 + 6}
              y={bend ? top + 24 : middle + 4}
              className="fill-muted text-xs"
            >
              {cut(field, 18)}
            </text>
          </g>
        );
      })}
      {parts.map(({ referenceId, type, optional, multiple }) => (
        <g
          key={referenceId}
          transform={`translate(${places.get(referenceId)?.x} ${places.get(referenceId)?.y})`}
          textAnchor="middle"
        >
          <rect
            x={-BOX.width / 2}
            width={BOX.width}
            height={BOX.height}
            rx={8}
            strokeDasharray={optional ? 4 : undefined}
            className="fill-accent-wash stroke-accent"
          />
          <text y={20} className="fill-ink font-semibold">
            {cut(referenceId, 17)}
          </text>
          <text y={37} className="fill-muted text-xs">
            {cut(multiple ? `${type}, several` : type, 22)}
          </text>
        </g>
      ))}
    </svg>
  );
}
