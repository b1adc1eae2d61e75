//! The trait for code that handles the tokens of any lexer by name or by number.

/// An enum of tokens with no fields. Its variants are numbered from 0, in the order of declaration.
///
/// The derive implements this trait for the enum that `#[lexer(kind = Name)]` emits, and for a token
/// enum that has no fields and no generic parameters.
///
/// ```
/// use lexgen::TokenKind;
///
/// lexgen::lexer! {
///     enum Token { Comma = ",", RParen = ")", #[lexer(name = "identifier")] Name = regex "[a-z]+" }
/// }
///
/// /// The names of the tokens in a bit set.
/// fn names<K: TokenKind>(set: u64) -> Vec<&'static str> {
///     let members = K::ALL.iter().filter(|kind| set >> kind.index() & 1 == 1);
///     members.map(K::name).collect()
/// }
///
/// assert_eq!(names::<Token>(0b110), ["`)`", "identifier"]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `TokenKind`",
    note = "for a token enum with fields or generics, add `#[lexer(kind = Kind)]`, and use `Kind`"
)]
pub trait TokenKind: Sized + 'static {
    /// Every variant, in the order of declaration.
    const ALL: &'static [Self];

    /// What a message calls this token: the value of `#[lexer(name = "...")]`, or else the text of
    /// its only `#[token]` in backticks, or else the variant's name as lower-case words.
    fn name(&self) -> &'static str;

    /// The position of this variant in [`ALL`](Self::ALL). A discriminant does not change it.
    fn index(&self) -> usize;

    /// The variant at position `index` in [`ALL`](Self::ALL), if there is one.
    fn from_index(index: usize) -> Option<Self>;
}
