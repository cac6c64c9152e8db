"use client";

import { type Editor, EditorContent, useEditor, useEditorState } from "@tiptap/react";
import StarterKit from "@tiptap/starter-kit";
import clsx from "clsx";
import { Bold, Heading1, Italic, Link2, List } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { line } from "@/lib/schemas/fields";
import { IconButton } from "./button";
import { Dialog } from "./dialog";
import { TextField } from "./fields";
import { Form, useSchemaForm } from "./form";
import type { InputProps, Text } from "./inputs";
import { useReadOnly } from "./read-only";

const EXTENSIONS = [
  StarterKit.configure({
    code: false,
    codeBlock: false,
    heading: { levels: [1, 2, 3] },
    // A link may be a variable, and the server refuses the schemes that could do harm. Nothing here opens one.
    link: { openOnClick: false, autolink: false, isAllowedUri: () => true },
  }),
];

const LOOK = clsx(
  "min-h-40 space-y-2 px-3 py-2 -outline-offset-1 pointer-coarse:text-base",
  "[&_:is(h1,h2,h3)]:font-semibold [&_a]:link [&_blockquote]:border-l-2 [&_blockquote]:pl-3 [&_h1]:text-lg",
  "[&_:is(ol,ul)]:pl-5 [&_ol]:list-decimal [&_ul]:list-disc",
);

function LinkDialog({ editor, onClose }: { editor: Editor; onClose: () => void }): ReactNode {
  const form = useSchemaForm(z.object({ href: line(LIMITS.urlLength) }), {
    href: String(editor.getAttributes("link").href ?? ""),
  });
  function save({ href: typed }: { href: string }) {
    const href = /^(?:$|\w+:|\{\{)/.test(typed) ? typed : `https://${typed}`;
    const chain = editor.chain().focus().extendMarkRange("link");
    if (!href) chain.unsetLink().run();
    else if (editor.state.selection.empty && !editor.isActive("link"))
      chain.insertContent({ type: "text", text: typed, marks: [{ type: "link", attrs: { href } }] }).run();
    else chain.setLink({ href }).run();
    return Promise.resolve(onClose());
  }
  return (
    <Dialog title="Link" onClose={onClose}>
      <Form form={form} save={save} verb="Set link" onCancel={onClose}>
        <TextField control={form.control} name="href" label="Address" hint="Empty takes the link away." autoFocus />
      </Form>
    </Dialog>
  );
}

function Toolbar({ editor, children }: { editor: Editor; children: ReactNode }): ReactNode {
  const [linking, setLinking] = useState(false);
  const chain = () => editor.chain().focus();
  const tools = [
    { name: "bold", label: "Bold", icon: Bold, run: () => chain().toggleBold().run() },
    { name: "italic", label: "Italic", icon: Italic, run: () => chain().toggleItalic().run() },
    { name: "heading", label: "Heading", icon: Heading1, run: () => chain().toggleHeading({ level: 1 }).run() },
    { name: "bulletList", label: "List", icon: List, run: () => chain().toggleBulletList().run() },
    { name: "link", label: "Link", icon: Link2, run: () => setLinking(true) },
  ];
  const active = useEditorState({ editor, selector: () => tools.map(({ name }) => editor.isActive(name)) });
  return (
    <div className="flex flex-wrap items-center gap-0.5 border-b p-1">
      {tools.map(({ name, run, ...look }, index) => (
        <IconButton key={name} {...look} aria-pressed={active[index]} className="aria-pressed:bg-wash" onClick={run} />
      ))}
      <div className="ml-auto">{children}</div>
      {linking && <LinkDialog editor={editor} onClose={() => setLinking(false)} />}
    </div>
  );
}

export interface RichTextProps extends InputProps<Text, string> {
  /** A label cannot point at an element that is only editable. */
  title: string;
  /** More for the toolbar. */
  tools: (insert: (text: string) => void) => ReactNode;
}

const htmlOf = (editor: Editor) => (editor.getText().trim() ? editor.getHTML() : "");

export function RichText({ value, onChange, title, tools, id, ...wiring }: RichTextProps): ReactNode {
  const readOnly = useReadOnly();
  const editor = useEditor({
    extensions: EXTENSIONS,
    content: value ?? "",
    editable: !readOnly,
    immediatelyRender: false,
    editorProps: {
      attributes: {
        role: "textbox",
        "aria-multiline": "true",
        "aria-label": title,
        "aria-describedby": wiring["aria-describedby"] ?? "",
        id: id ?? "",
        class: LOOK,
      },
    },
    onUpdate: ({ editor }) => onChange(htmlOf(editor)),
  });
  useEffect(() => {
    if (editor && !editor.isFocused && htmlOf(editor) !== (value ?? "")) {
      editor.commands.setContent(value ?? "", { emitUpdate: false });
    }
  }, [editor, value]);
  useEffect(() => editor?.setEditable(!readOnly, false), [editor, readOnly]);
  return (
    <div
      className={clsx(
        "min-h-52 rounded-box border bg-card",
        wiring["aria-invalid"] ? "border-danger" : "border-edge/70",
      )}
    >
      {editor && !readOnly && (
        <Toolbar editor={editor}>
          {tools((text) => editor.chain().focus().insertContent({ type: "text", text }).run())}
        </Toolbar>
      )}
      <EditorContent editor={editor} />
    </div>
  );
}
