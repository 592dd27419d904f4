type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9

type Characters<Text> = Text extends `${infer First}${infer Rest}` ? First | Characters<Rest> : never
type Words<Text> = Text extends `${infer First} ${infer Rest}` ? First | Words<Rest> : Text

/** Every `KeyboardEvent.code`: those of the standard, and the few more that browsers have sent. */
export type KeyCode =
  | `Key${Characters<'ABCDEFGHIJKLMNOPQRSTUVWXYZ'>}`
  | `Digit${Digit}`
  | `F${Exclude<Digit, 0> | `${1 | 2}${Digit}` | 30 | 31 | 32}`
  | `Arrow${Words<'Up Down Left Right'>}`
  | `${Words<'Alt Control Shift Meta OS Bracket'>}${'Left' | 'Right'}`
  | Words<'Backquote Backslash Comma Equal Minus Period Quote Semicolon Slash IntlBackslash IntlHash IntlRo IntlYen'>
  | Words<'Backspace CapsLock ContextMenu Enter Space Tab Delete End Help Home Insert PageDown PageUp'>
  | Words<'Escape Fn FnLock NumLock Pause PrintScreen ScrollLock'>
  | `Numpad${Digit | Words<'Add Backspace ChangeSign Clear ClearEntry Comma Decimal Divide Enter Equal Hash'>}`
  | `Numpad${Words<'Multiply ParenLeft ParenRight Star Subtract'>}`
  | `NumpadMemory${Words<'Add Clear Recall Store Subtract'>}`
  | Words<'Convert NonConvert KanaMode HangulMode Hanja Hiragana Katakana Lang1 Lang2 Lang3 Lang4 Lang5'>
  | `Browser${Words<'Back Favorites Forward Home Refresh Search Stop'>}`
  | `Media${Words<'FastForward Pause Play PlayPause Record Rewind Select Stop TrackNext TrackPrevious'>}`
  | `${'Audio' | ''}Volume${Words<'Down Mute Up'>}`
  | `Launch${Words<'App1 App2 Mail MediaPlayer'>}`
  | Words<'Eject Power Sleep WakeUp Hyper Super Turbo Abort Resume Suspend Cancel BrightnessDown BrightnessUp'>
  | Words<'Again Copy Cut Find Open Paste Props Select Undo Unidentified'>
