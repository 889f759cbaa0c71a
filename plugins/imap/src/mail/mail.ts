import PostalMime, { type Email } from "postal-mime";
import { BadMail, printable } from "../bad-mail.ts";
import { digest } from "../digest.ts";
import { type Block, findBlock, linesOfBlock } from "./block.ts";
import { htmlToText } from "./html-text.ts";
import { type Image, sortAttachments } from "./images.ts";
import { isHardWrapped } from "./wrapping.ts";

export interface Mail extends Block {
  /** The same for every copy of a mail, in whichever folder and by whichever route it came. */
  id: string;
  subject: string;
  /** The block's `secret`, which is not among its `fields`. */
  secret: string | undefined;
  images: Image[];
  /** The names of the attachments that are not images. */
  leftOut: string[];
}

export async function parseMail(source: Uint8Array): Promise<Mail> {
  // An attached mail stays unopened, or a bounce would publish the post that it returns.
  const options = { forceRfc822Attachments: true, maxNestingDepth: 50, maxPartCount: 500 };
  const email = await PostalMime.parse(source, options).catch((error: Error) => {
    throw new BadMail(`It cannot be read: ${printable(error.message)}.`);
  });
  const attachments = sortAttachments(email.attachments);
  const imageNames = new Map(
    attachments.images.flatMap(({ contentId, name }) => (contentId ? [[contentId, name]] : [])),
  );
  const text = mended(email.text);
  const readHtml = (): string => htmlToText(mended(email.html), imageNames);
  const block = unlessBad(() => unwrappedBlock(text, readHtml())) ?? findBlock(text) ?? findBlock(readHtml());
  if (!block) throw new BadMail("It lacks the line -----BEGIN IMPORT BLOCK-----.");

  // Records know a mail by its text part, whichever part the post is taken from.
  const id = identify(email, unlessBad(() => findBlock(text)) ?? block);
  const secret = block.fields.get("secret");
  block.fields.delete("secret");
  return { ...block, ...attachments, id, subject: mended(email.subject), secret };
}

/** The block of the HTML part, if the lines of the text part were cut on their way. */
function unwrappedBlock(text: string, typed: string): Block | undefined {
  return isHardWrapped(linesOfBlock(text), linesOfBlock(typed)) ? findBlock(typed) : undefined;
}

/** For a part that the mail can do without. */
function unlessBad(read: () => Block | undefined): Block | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof BadMail) return undefined;
    throw error;
  }
}

/** Unless it is streaming, Node 20 decodes Windows-1252 as Latin-1, which makes control characters of “, ” and €. */
function mended(text: string = ""): string {
  const decoder = new TextDecoder("windows-1252");
  return text.replace(/[\u0080-\u009f]+/g, (run) => decoder.decode(Buffer.from(run, "latin1"), { stream: true }));
}

/**
 * A Message-ID may be missing or repeated, and the bytes of a mail change on its way, so the identity
 * takes what the sender wrote, less white space. Records hold it: a change here is a new record version.
 */
function identify(email: Email, block: Block): string {
  const header = (name: string): string | undefined => email.headers.find(({ key }) => key === name)?.value;
  const written = [
    header("message-id"),
    header("date"),
    email.from?.address,
    ...[...block.fields].filter(([key]) => key !== "secret").flat(),
    block.content,
  ];
  return digest(written.map((text = "") => text.replace(/\s+/g, "")));
}
